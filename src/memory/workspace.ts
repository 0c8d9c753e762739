// Memory that a computation borrows for its kernels. Loans nest like a stack, so a filter may run other queries.
import { aligned, createHeap, HEAP_START, twinHeap, type Backend, type BackendChoice, type Heap } from './heap.js';

/** Loans that fit reuse one heap for each backend. A larger one gets its own, which the garbage collector takes back. */
const RESIDENT_BYTES = 32 * 2 ** 20;

const resident: Partial<Record<Backend, Heap>> = {};

/** Borrowed memory. It starts with arbitrary contents. */
export class Workspace {
  readonly heap: Heap;
  private next: number;
  private readonly end: number;

  constructor(heap: Heap, start: number, byteLength: number) {
    this.heap = heap;
    this.next = start;
    this.end = start + byteLength;
  }

  /** The address of the next `byteLength` bytes. Each part takes `aligned(byteLength)` of the loan. */
  take(byteLength: number): number {
    const address = this.next;
    this.next += aligned(byteLength);
    if (this.next > this.end) throw new Error('hereabouts took more workspace than it borrowed; please report this.');
    return address;
  }

  /** The next part as an array. Its `byteOffset` is its address. */
  floats(length: number): Float64Array {
    return new Float64Array(this.heap.buffer, this.take(8 * length), length);
  }

  ints(length: number): Int32Array {
    return new Int32Array(this.heap.buffer, this.take(4 * length), length);
  }
}

function fits({ room }: Heap, size: number): boolean {
  return room.top + size <= room.end;
}

function lend<T>(heap: Heap, size: number, work: (workspace: Workspace) => T): T {
  const { room } = heap;
  const start = room.top;
  room.top += size;
  try {
    return work(new Workspace(heap, start, size));
  } finally {
    room.top = start;
  }
}

/** Lends `byteLength` bytes to `work`, which must keep no view of them. Throws `TOO_LARGE` if memory runs out. */
export function withWorkspace<T>(choice: BackendChoice, byteLength: number, work: (workspace: Workspace) => T): T {
  const size = aligned(byteLength);
  // The twins give the same answers, so a loan never fails just for want of a WebAssembly memory.
  const lenient = choice === 'js' ? 'js' : 'auto';
  const home = (resident[choice === 'js' ? 'js' : 'wasm'] ??= createHeap(lenient, 0, RESIDENT_BYTES));
  return fits(home, size) ? lend(home, size, work) : work(new Workspace(createHeap(lenient, size), HEAP_START, size));
}

/** For each heap of trees, the twins that read them from the resident plain heap. */
const readers = new WeakMap<Heap, Heap>();

/**
 * `withWorkspace` for kernels that also read the trees of a heap in place. A WebAssembly kernel sees only one memory,
 * so a loan that does not fit the heap's own room runs the twins.
 */
export function withWorkspaceBeside<T>(trees: Heap, byteLength: number, work: (workspace: Workspace) => T): T {
  const size = aligned(byteLength);
  if (fits(trees, size)) return lend(trees, size, work);
  const home = (resident.js ??= createHeap('js', 0, RESIDENT_BYTES));
  if (!fits(home, size)) {
    const own = twinHeap(createHeap('js', size).buffer, undefined, trees);
    return work(new Workspace(own, HEAP_START, size));
  }
  if (!readers.has(trees)) readers.set(trees, twinHeap(home.buffer, home.room, trees));
  return lend(readers.get(trees)!, size, work);
}
