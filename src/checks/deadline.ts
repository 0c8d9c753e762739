import { HereaboutsError } from './errors.js';
import { checkLimit } from './values.js';

const TICKS_PER_READING = 1024;

/** Shared memory whose first number another thread sets to 1, to stop the searches of this one. */
let currentStopFlag: Int32Array | undefined;

/** Runs `work`. Every search that it starts treats a raised flag as a deadline that has passed. */
export function withStopFlag<T>(flag: Int32Array, work: () => T): T {
  const outer = currentStopFlag;
  currentStopFlag = flag;
  try {
    return work();
  } finally {
    currentStopFlag = outer;
  }
}

/** When a search must stop: as its `timeLimit` runs out, or on a stop flag. Without a limit it never reads the clock. */
export class Deadline {
  private readonly limit: number;
  private readonly end: number;
  private readonly stopFlag = currentStopFlag;
  private ticks = 0;

  /** Checks the `timeLimit` option, in milliseconds, and starts counting. */
  constructor(timeLimit?: number) {
    this.limit = checkLimit(timeLimit, 'timeLimit');
    this.end = this.limit === Infinity ? Infinity : performance.now() + this.limit;
  }

  get hasTimeLimit(): boolean {
    return this.end !== Infinity;
  }

  private get isStopped(): boolean {
    return this.stopFlag !== undefined && Atomics.load(this.stopFlag, 0) !== 0;
  }

  hasPassed(): boolean {
    return (this.hasTimeLimit && performance.now() >= this.end) || this.isStopped;
  }

  /** `throwIfPassed` for a loop whose steps take less time than reading the clock. */
  tick(): void {
    if (++this.ticks % TICKS_PER_READING === 0) this.throwIfPassed();
  }

  throwIfPassed(): void {
    if (!this.hasPassed()) return;
    const reason = this.isStopped ? 'was stopped' : `passed its timeLimit of ${this.limit} ms`;
    throw new HereaboutsError('TIMEOUT', `The search ${reason}.`);
  }
}
