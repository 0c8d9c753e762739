// Long-lived blocks of linear memory. An engine allows only about a hundred WebAssembly memories, so small blocks
// share a heap, an arena, and only large ones get their own.
import {
  aligned,
  createHeap,
  HEAP_START,
  isMemoryRefused,
  TREE_ROOM_BYTES,
  type Backend,
  type BackendChoice,
  type Heap,
} from './heap.js';

const ARENA_BYTES = 32 * 2 ** 20;

/** Memory that stays in place until it is released or unreachable. It starts with arbitrary contents. */
export interface Block {
  readonly heap: Heap;
  readonly address: number;
  readonly byteLength: number;
  /** Gives the memory back now, without waiting for the garbage collector. */
  release?(): void;
}

interface Span {
  start: number;
  end: number;
}

/**
 * The arenas worth trying: the newest, and those that got space back. Any other is held only by its own blocks, so it
 * is collected with them, even inside a synchronous loop where no finalizer runs.
 */
type OpenArenas = Record<Backend, Set<Arena>>;

/** One live block keeps its whole arena, so it shares that only with blocks of about its own size. */
const SIZE_CLASSES = [2 ** 11, 2 ** 14, 2 ** 17, 2 ** 20, ARENA_BYTES / 4].map((largest) => {
  const open: OpenArenas = { wasm: new Set(), js: new Set() };
  return { largest, open };
});

class Arena {
  private readonly heap: Heap;
  private readonly open: Set<Arena>;
  /** In address order, and never adjacent. */
  private readonly gaps: Span[] = [{ start: HEAP_START, end: HEAP_START + ARENA_BYTES }];
  private readonly finalizer = new FinalizationRegistry<Span>((span) => this.reclaim(span));
  private blockCount = 0;

  constructor(heap: Heap, open: OpenArenas) {
    this.heap = heap;
    this.open = open[heap.backend].add(this);
  }

  allocate(byteLength: number): Block | undefined {
    const at = this.gaps.findIndex(({ start, end }) => end - start >= byteLength);
    if (at < 0) return undefined;
    const gap = this.gaps[at];
    const span = { start: gap.start, end: gap.start + byteLength };
    gap.start = span.end;
    if (gap.start === gap.end) this.gaps.splice(at, 1);

    const release = (): void => {
      if (this.finalizer.unregister(span)) this.reclaim(span);
    };
    const block = { heap: this.heap, address: span.start, byteLength, release };
    this.finalizer.register(block, span, span);
    this.blockCount++;
    return block;
  }

  private reclaim({ start, end }: Span): void {
    const { gaps } = this;
    const first = this.firstGapReaching(start);
    let next = first;
    for (; next < gaps.length && gaps[next].start <= end; next++) {
      start = Math.min(start, gaps[next].start);
      end = Math.max(end, gaps[next].end);
    }
    gaps.splice(first, next - first, { start, end });

    const { open } = this;
    open.add(this);
    if (--this.blockCount === 0 && open.size > 1) open.delete(this);
  }

  private firstGapReaching(address: number): number {
    let low = 0;
    for (let high = this.gaps.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.gaps[middle].end < address) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function allocateInOpenArena(open: Set<Arena>, byteLength: number): Block | undefined {
  for (const arena of open) {
    const block = arena.allocate(byteLength);
    if (block !== undefined) return block;
    open.delete(arena);
  }
  return undefined;
}

/** A block of at least `byteLength` bytes. Throws `TOO_LARGE` if memory runs out. */
export function allocateBlock(choice: BackendChoice, byteLength: number): Block {
  const size = aligned(byteLength);
  const open = SIZE_CLASSES.find(({ largest }) => size <= largest)?.open;
  if (open === undefined) {
    return { heap: createHeap(choice, size, TREE_ROOM_BYTES), address: HEAP_START, byteLength: size };
  }
  const fallsBack = choice === 'js' || (choice === 'auto' && isMemoryRefused());
  const reused =
    (choice === 'js' ? undefined : allocateInOpenArena(open.wasm, size)) ??
    (fallsBack ? allocateInOpenArena(open.js, size) : undefined);
  return reused ?? new Arena(createHeap(choice, ARENA_BYTES, TREE_ROOM_BYTES), open).allocate(size)!;
}
