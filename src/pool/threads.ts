// The worker threads, and how one call is spread over them.
import { setMaxListeners } from 'node:events';
import { Piscina } from 'piscina';
import { HereaboutsError } from '../checks/errors.js';
import type { SharedIndex } from '../tree/share.js';
import { sharedBytes } from './inputs.js';
import { countOf, toError, type Task, type Turn } from './protocol.js';

/**
 * Milliseconds that a worker gets to leave a failed or aborted call before it is replaced. Replacing is the last resort:
 * it takes time, and each new thread uses up a scratch page of the shared memory.
 */
const GRACE = 250;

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
  private readonly piscina: Piscina<Task | undefined, Turn>;
  private readonly calls = new Set<Promise<void>>();

  constructor(handles: SharedIndex[], count: number) {
    this.count = count;
    this.piscina = new Piscina({
      filename: new URL('./pool-worker.js', import.meta.url).href,
      workerData: handles,
      minThreads: count,
      maxThreads: count,
      stricterFIFO: true,
      recordTiming: false,
    });
    // An idle worker died. Piscina replaces it, and no call is harmed.
    this.piscina.on('error', () => {});
  }

  /** Waits for every worker to start, and stops them all if one cannot. */
  async start(): Promise<void> {
    try {
      await Promise.all(Array.from({ length: this.count }, () => this.piscina.run(undefined, { name: 'ready' })));
    } catch (error) {
      await this.piscina.destroy();
      throw error;
    }
  }

  /** Gives the answer to each input to `accept`, in any order. Rejects at the first failure, or as `signal` aborts. */
  async run(
    call: Omit<Task, 'next'>,
    signal: AbortSignal | undefined,
    accept: (input: number, answer: unknown) => void,
  ): Promise<void> {
    signal?.throwIfAborted();
    if (countOf(call) === 0) return;
    const task: Task = { ...call, next: new Uint32Array(sharedBytes(4)) };
    const replaceWorkers = new AbortController();
    setMaxListeners(this.count, replaceWorkers.signal);
    let abort = (): void => {};
    const settled = new Promise<void>((resolve, reject) => {
      abort = () => reject(signal!.reason);
      this.spread(task, replaceWorkers.signal, accept).then(resolve, reject);
    });
    signal?.addEventListener('abort', abort);
    this.calls.add(settled);
    try {
      await settled;
    } catch (error) {
      Atomics.store(task.next, 0, countOf(task));
      setTimeout(() => replaceWorkers.abort(), GRACE).unref();
      throw error;
    } finally {
      signal?.removeEventListener('abort', abort);
      this.calls.delete(settled);
    }
  }

  /** Lets the calls in progress settle, then ends the workers. */
  async stop(): Promise<void> {
    await Promise.allSettled(this.calls);
    await this.piscina.destroy();
  }

  /** Resolves with the last answer, even if a turn of this call still waits behind another call's long query. */
  private spread(task: Task, signal: AbortSignal, accept: (input: number, answer: unknown) => void): Promise<void> {
    let missing = countOf(task);
    return new Promise((resolve, reject) => {
      const keepOneWorkerBusy = async (): Promise<void> => {
        while (Atomics.load(task.next, 0) < countOf(task)) {
          const turn = await this.piscina.run(task, { signal }).catch((cause) => Promise.reject(deathOfWorker(cause)));
          if (turn.failure) throw toError(turn.failure);
          turn.taken.forEach((input, i) => accept(input, turn.answers[i]));
          missing -= turn.taken.length;
          if (missing === 0) resolve();
        }
      };
      for (let i = Math.min(this.count, missing); i > 0; i--) keepOneWorkerBusy().catch(reject);
    });
  }
}
