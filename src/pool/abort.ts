// One listener on each signal, however many calls share it: Node warns of a leak from the eleventh listener on.

const handlersOf = new WeakMap<AbortSignal, Set<() => void>>();

function runHandlers(this: AbortSignal): void {
  for (const handler of handlersOf.get(this)!) handler();
}

/** Calls `handler` when the signal aborts, until the function that this returns is called. */
export function onAbort(signal: AbortSignal, handler: () => void): () => void {
  const handlers = handlersOf.get(signal) ?? new Set();
  handlersOf.set(signal, handlers.add(handler));
  if (handlers.size === 1) signal.addEventListener('abort', runHandlers);
  return () => {
    handlers.delete(handler);
    if (handlers.size === 0) signal.removeEventListener('abort', runHandlers);
  };
}
