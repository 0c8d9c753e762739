// Memory that a computation borrows for its kernels. Loans nest like a stack, so a filter may run other queries.
import { aligned, createHeap, HEAP_START, type Backend, type BackendChoice, type Heap } from './heap.js';

/** Loans that fit reuse one heap for each backend. A larger one gets its own, which the garbage collector takes back. */
const RESIDENT_BYTES = 32 * 2 ** 20;

const resident: Partial<Record<Backend, { heap: Heap; top: number }>> = {};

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

/** Lends `byteLength` bytes to `work`, which must keep no view of them. Throws `TOO_LARGE` if memory runs out. */
export function withWorkspace<T>(choice: BackendChoice, byteLength: number, work: (workspace: Workspace) => T): T {
  const size = aligned(byteLength);
  // The twins give the same answers, so a loan never fails just for want of a WebAssembly memory.
  const lenient = choice === 'js' ? 'js' : 'auto';
  const home = (resident[choice === 'js' ? 'js' : 'wasm'] ??= {
    heap: createHeap(lenient, RESIDENT_BYTES),
    top: HEAP_START,
  });
  const start = home.top;
  if (start + size > HEAP_START + RESIDENT_BYTES)
    return work(new Workspace(createHeap(lenient, size), HEAP_START, size));
  home.top += size;
  try {
    return work(new Workspace(home.heap, start, size));
  } finally {
    home.top = start;
  }
}
