// One call on a pool, from its first input to its last answer.
import { HereaboutsError } from '../checks/errors.js';
import { sliceInputs } from './inputs.js';
import { countOf, type Failure, type StoppableTask, type Task, type Turn } from './protocol.js';

export type Accept = (input: number, answer: unknown) => void;

function toError({ name, message, code }: Failure, where: string): Error {
  if (name === 'HereaboutsError') return new HereaboutsError(code!, message + where);
  const Kind = [TypeError, RangeError].find((Kind) => Kind.name === name) ?? Error;
  return new Kind(message + where);
}

export class Call {
  readonly settled: Promise<void>;
  private resolve!: () => void;
  private reject!: (reason: unknown) => void;
  /** Runs of inputs that no worker has, each from its first up to its end. The next to go out is the last. */
  private readonly waiting: [number, number][];
  private unanswered: number;
  /** How many inputs a worker is offered. It starts small, and grows until they fill a turn. */
  private share = 1;
  private hasFailed = false;
  /** Every search reads it. Terminating a busy worker instead can abort the whole process. */
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly task: Task,
    private readonly workers: number,
    private readonly accept: Accept,
  ) {
    this.unanswered = countOf(task);
    this.waiting = [[0, this.unanswered]];
    this.settled = new Promise((resolve, reject) => ([this.resolve, this.reject] = [resolve, reject]));
  }

  hasInputsWaiting(): boolean {
    return this.waiting.length > 0 && !this.hasFailed;
  }

  fail(reason: unknown): void {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.reject(reason);
    Atomics.store(this.stopFlag, 0, 1);
  }

  /** Has `send` give the next inputs to a worker, and takes back those that it had no time for. Never rejects. */
  async takeTurn(send: (task: StoppableTask) => Promise<Turn>): Promise<void> {
    const [first, end] = this.takeInputs();
    try {
      const task = { ...this.task, ...sliceInputs(this.task, first, end), stopFlag: this.stopFlag };
      const { answers, failure } = await send(task);
      if (this.hasFailed) return;
      const reached = first + answers.length;
      if (failure) throw toError(failure, task.query === 'nearestBatch' ? '' : ` This came up at inputs[${reached}].`);
      answers.forEach((answer, i) => this.accept(first + i, answer));
      if (reached < end) this.waiting.push([reached, end]);
      this.share = reached < end ? answers.length : Math.max(this.share, 2 * answers.length);
      this.unanswered -= answers.length;
      if (this.unanswered === 0) this.resolve();
    } catch (error) {
      this.fail(error);
    }
  }

  private takeInputs(): [number, number] {
    const [first, last] = this.waiting.pop()!;
    // Shares shrink towards the end of the call, so that the workers finish together.
    const end = Math.min(last, first + Math.min(this.share, Math.ceil(this.unanswered / (2 * this.workers))));
    if (end < last) this.waiting.push([end, last]);
    return [first, end];
  }
}
