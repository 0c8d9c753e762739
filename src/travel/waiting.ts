// Waits that a signal can end.

/** Timers take a longer delay for none. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Settles as `work` does, or rejects with the signal's reason as soon as it aborts, even if `work` ignores it. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.finally(() => signal.removeEventListener('abort', abort)).then(resolve, reject);
  });
}

/** Aborts with `reason` after so many milliseconds. */
export interface Timeout {
  ms: number;
  reason: unknown;
}

/**
 * Runs `work` with a signal that follows the caller's and the timeout, and rejects as soon as either strikes. If the
 * work fails, the signal aborts too, to stop what it left running.
 */
export async function abortable<T>(
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
  timeout?: Timeout,
): Promise<T> {
  outer?.throwIfAborted();
  const controller = new AbortController();
  // `any` puts no listener on the caller's signal, so any number of queries can share it.
  const signal = outer ? AbortSignal.any([outer, controller.signal]) : controller.signal;
  const isTimed = timeout !== undefined && timeout.ms <= LONGEST_DELAY;
  const timer = isTimed ? setTimeout(() => controller.abort(timeout.reason), timeout.ms) : undefined;
  try {
    return await untilAborted(work(signal), signal);
  } catch (error) {
    controller.abort();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const elapsed = new Promise<void>((resolve) => (timer = setTimeout(resolve, ms)));
  return untilAborted(elapsed, signal).finally(() => clearTimeout(timer));
}
