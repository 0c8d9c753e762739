// Linear memory that several threads read at once. Each thread adds a page to it for its own scratch space.
import { HereaboutsError } from '../checks/errors.js';
import { allocating, PAGE_BYTES, twinHeap, wasmHeap, type Backend, type Heap } from './heap.js';
import { sharedKernels } from './module.js';

/** How many threads can attach to one memory over its life. Some engines refuse a much larger maximum. */
const MAX_THREADS = 4096;
const MAX_PAGES = 65536;

/** A shared memory in a form that survives `postMessage`. */
export interface SharedMemory {
  readonly store: WebAssembly.Memory | SharedArrayBuffer;
  /** Tells a thread that it has met this memory before, since each message brings a new object. */
  readonly key: string;
}

const scratchByKey = new Map<string, number>();

function checkSharingAllowed(): void {
  const isolated = globalThis.crossOriginIsolated;
  if (typeof SharedArrayBuffer !== 'undefined' && isolated !== false) return;
  throw new HereaboutsError(
    'UNSUPPORTED',
    'Sharing memory needs a cross-origin-isolated page: serve it with the headers ' +
      '"Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp".',
  );
}

export function createSharedMemory(backend: Backend, byteLength: number): SharedMemory {
  checkSharingAllowed();
  const initial = Math.max(1, Math.ceil(byteLength / PAGE_BYTES));
  const store = allocating(byteLength, () =>
    backend === 'wasm'
      ? new WebAssembly.Memory({ initial, maximum: Math.min(initial + MAX_THREADS, MAX_PAGES), shared: true })
      : new SharedArrayBuffer(byteLength),
  );
  return { store, key: crypto.getRandomValues(new Uint32Array(4)).join('-') };
}

export function bufferOf({ store }: SharedMemory): ArrayBufferLike {
  return 'buffer' in store ? store.buffer : store;
}

function claimScratch(store: WebAssembly.Memory): number | undefined {
  try {
    // Growing is atomic, so no two threads get the same page, and it detaches no view of a shared memory.
    const page = store.grow(1);
    // When threads grow it at once, this thread's `buffer` can lag behind until it asks again.
    store.grow(0);
    return page * PAGE_BYTES;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** This thread's heap over a shared memory. It runs the twins if it can get no WebAssembly or no scratch page. */
export function attachHeap(memory: SharedMemory): Heap {
  const { store, key } = memory;
  const module = 'buffer' in store ? sharedKernels().module : undefined;
  if (module === undefined || !('buffer' in store)) return twinHeap(bufferOf(memory));
  const scratch = scratchByKey.get(key) ?? claimScratch(store);
  if (scratch === undefined) return twinHeap(store.buffer);
  scratchByKey.set(key, scratch);
  return wasmHeap(module, store, scratch);
}
