// The worker threads, which serve the calls in turns.
import { Piscina } from 'piscina';
import { HereaboutsError } from '../checks/errors.js';
import type { SharedIndex } from '../tree/share.js';
import { onAbort } from './abort.js';
import { Call, type Accept } from './call.js';
import { countOf, type StoppableTask, type Task, type Turn } from './protocol.js';

function deathOfWorker(cause: unknown): Error {
  if ((cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new HereaboutsError('TOO_LARGE', 'A worker ran out of memory; ask for less at once.', { cause });
  }
  return new Error('A worker died during this call. The pool has replaced it, so the call can be made again.', {
    cause,
  });
}

export class Threads {
  readonly count: number;
  private readonly piscina: Piscina<StoppableTask | undefined, Turn>;
  /** The calls in progress, the one that has waited longest first. */
  private readonly calls = new Set<Call>();
  /** One for each busy worker. A turn can outlast its call, which rejects at once. */
  private readonly turns = new Set<Promise<void>>();
  private stopping: Promise<void> | undefined;

  constructor(handles: SharedIndex[], count: number) {
    this.count = count;
    this.piscina = new Piscina({
      filename: new URL('./pool-worker.js', import.meta.url).href,
      workerData: handles,
      minThreads: count,
      maxThreads: count,
      recordTiming: false,
    });
    // An idle worker died. Piscina replaces it, and no call is harmed.
    this.piscina.on('error', () => {});
  }

  /** Waits for every worker to start, and stops them all if one cannot. */
  async start(): Promise<void> {
    const starts = Array.from({ length: this.count }, () => this.piscina.run(undefined, { name: 'ready' }));
    const failure = (await Promise.allSettled(starts)).find((start) => start.status === 'rejected');
    if (failure === undefined) return;
    await this.piscina.destroy();
    throw failure.reason;
  }

  get isStopping(): boolean {
    return this.stopping !== undefined;
  }

  /** Gives the answer to each input to `accept`, in any order. Rejects at the first failure, or as `signal` aborts. */
  async run(task: Task, signal: AbortSignal | undefined, accept: Accept): Promise<void> {
    signal?.throwIfAborted();
    if (countOf(task) === 0) return;
    const call = new Call(task, this.count, accept);
    const stopListening = signal && onAbort(signal, () => call.fail(signal.reason));
    this.calls.add(call);
    this.dispatch();
    try {
      await call.settled;
    } finally {
      stopListening?.();
      this.calls.delete(call);
    }
  }

  /** Lets the calls in progress settle, and ends the workers once all are idle. */
  stop(): Promise<void> {
    return (this.stopping ??= this.drainAndStop());
  }

  private async drainAndStop(): Promise<void> {
    await Promise.allSettled([...this.calls].map((call) => call.settled));
    await Promise.all(this.turns);
    await this.piscina.destroy();
  }

  /** Hands out turns only as workers come free, so that a call that has failed leaves nothing in Piscina's queue. */
  private dispatch(): void {
    for (const call of this.calls) {
      if (this.turns.size === this.count) return;
      if (!call.hasInputsWaiting()) continue;
      // To the back of the line, where this loop will come to it again.
      this.calls.delete(call);
      this.calls.add(call);
      const turn = call
        .takeTurn((task) => this.send(task))
        .then(() => {
          this.turns.delete(turn);
          this.dispatch();
        });
      this.turns.add(turn);
    }
  }

  private async send(task: StoppableTask): Promise<Turn> {
    try {
      // Piscina's type for this list is out of step with Node's.
      return await this.piscina.run(task, { transferList: [task.coordinates.buffer] as never });
    } catch (cause) {
      throw deathOfWorker(cause);
    }
  }
}
