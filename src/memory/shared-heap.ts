// Linear memory that several threads read at once. Each thread adds its own scratch page and room to it.
import { HereaboutsError } from '../checks/errors.js';
import {
  allocating,
  createMemory,
  PAGE_BYTES,
  TREE_ROOM_BYTES,
  twinHeap,
  wasmHeap,
  type BackendChoice,
  type Heap,
  type Room,
} from './heap.js';
import { sharedKernels } from '../kernels/module.js';

/** How many threads can attach to one memory over its life. Some engines refuse a much larger maximum. */
const MAX_THREADS = 4096;
/** How many of them get room for workspaces. */
const MAX_ROOMS = 64;
const ROOM_PAGES = TREE_ROOM_BYTES / PAGE_BYTES;
const MAX_PAGES = 65536;

/** A shared memory in a form that survives `postMessage`. */
export interface SharedMemory {
  readonly store: WebAssembly.Memory | SharedArrayBuffer;
  /** Tells a thread that it has met this memory before, since each message brings a new object. */
  readonly key: string;
  /** Once the memory has grown to this many bytes, threads add only their scratch pages. */
  readonly roomsEnd: number;
}

/** What a thread has added to a memory. */
interface Claim {
  scratch: number;
  room: Room;
}

const claimsByKey = new Map<string, Claim>();

function checkSharingAllowed(): void {
  const isolated = globalThis.crossOriginIsolated;
  if (typeof SharedArrayBuffer !== 'undefined' && isolated !== false) return;
  throw new HereaboutsError(
    'UNSUPPORTED',
    'Sharing memory needs a cross-origin-isolated page: serve it with the headers ' +
      '"Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp".',
  );
}

export function createSharedMemory(choice: BackendChoice, byteLength: number): SharedMemory {
  checkSharingAllowed();
  const initial = Math.max(1, Math.ceil(byteLength / PAGE_BYTES));
  const maximum = Math.min(initial + MAX_ROOMS * ROOM_PAGES + MAX_THREADS, MAX_PAGES);
  const store = allocating(
    byteLength,
    () => createMemory(choice, { initial, maximum, shared: true }) ?? new SharedArrayBuffer(byteLength),
  );
  return {
    store,
    key: crypto.getRandomValues(new Uint32Array(4)).join('-'),
    roomsEnd: (maximum - MAX_THREADS) * PAGE_BYTES,
  };
}

export function bufferOf({ store }: SharedMemory): ArrayBufferLike {
  return 'buffer' in store ? store.buffer : store;
}

function claimPages(store: WebAssembly.Memory, roomsEnd: number): Claim | undefined {
  const roomPages = store.buffer.byteLength + TREE_ROOM_BYTES <= roomsEnd ? ROOM_PAGES : 0;
  try {
    // Growing is atomic, so no two threads get the same page, and it detaches no view of a shared memory.
    const scratch = store.grow(1 + roomPages) * PAGE_BYTES;
    // When threads grow it at once, this thread's `buffer` can lag behind until it asks again.
    store.grow(0);
    const top = scratch + PAGE_BYTES;
    return { scratch, room: { top, end: top + roomPages * PAGE_BYTES } };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** This thread's heap over a shared memory. It runs the twins if it can get no WebAssembly or no scratch page. */
export function attachHeap(memory: SharedMemory): Heap {
  const { store, key, roomsEnd } = memory;
  const module = 'buffer' in store ? sharedKernels().module : undefined;
  if (module === undefined || !('buffer' in store)) return twinHeap(bufferOf(memory));
  const claim = claimsByKey.get(key) ?? claimPages(store, roomsEnd);
  if (claim === undefined) return twinHeap(store.buffer);
  claimsByKey.set(key, claim);
  return wasmHeap(module, store, claim.scratch, claim.room);
}
