import { HereaboutsError } from './errors.js';
import { checkLimit } from './values.js';

const TICKS_PER_READING = 1024;

/** The moment at which a `timeLimit` runs out. Without a limit it never reads the clock. */
export class Deadline {
  private readonly limit: number;
  private readonly end: number;
  private ticks = 0;

  /** Checks the `timeLimit` option, in milliseconds, and starts counting. */
  constructor(timeLimit: number | undefined) {
    this.limit = checkLimit(timeLimit, 'timeLimit');
    this.end = this.limit === Infinity ? Infinity : performance.now() + this.limit;
  }

  hasPassed(): boolean {
    return this.end !== Infinity && performance.now() >= this.end;
  }

  /** `throwIfPassed` for a loop whose steps take less time than reading the clock. */
  tick(): void {
    if (++this.ticks % TICKS_PER_READING === 0) this.throwIfPassed();
  }

  throwIfPassed(): void {
    if (this.hasPassed()) {
      throw new HereaboutsError('TIMEOUT', `The search passed its timeLimit of ${this.limit} ms.`);
    }
  }
}
