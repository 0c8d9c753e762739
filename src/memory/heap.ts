// Linear memory with kernels attached. A heap never grows, so a view of it is never detached.
import { HereaboutsError } from '../checks/errors.js';
import { checkChoice } from '../checks/values.js';
import type { Kernels } from '../kernels/kernels.js';
import { GEO_AXES, RESULT_CAPACITY, SCRATCH_DISTANCES, SCRATCH_IDS, SCRATCH_SIDES } from '../kernels/tree/layout.js';
import { plainKernels } from '../kernels/module.js';
import { createTwin } from '../kernels/twin/index.js';
import * as twinScratch from '../kernels/twin/tree/open-tree.js';
import type { Views } from '../kernels/twin/views.js';

/** What runs the kernels: WebAssembly, or their TypeScript twins. */
export type Backend = 'wasm' | 'js';
/** `'auto'` is WebAssembly wherever it can run. */
export type BackendChoice = 'auto' | Backend;

export const PAGE_BYTES = 65536;
/** A plain heap starts with its scratch page, and what it stores follows. */
export const HEAP_START = PAGE_BYTES;
/** The most that one heap stores: what 32-bit addresses reach, less two pages. */
export const MAX_HEAP_BYTES = 2 ** 32 - 2 * PAGE_BYTES;

/** The room for workspaces in a heap that holds trees. */
export const TREE_ROOM_BYTES = 8 * 2 ** 20;

/** The part of a heap that is free for this thread's workspaces. They nest like a stack. */
export interface Room {
  top: number;
  readonly end: number;
}

export interface Heap {
  readonly backend: Backend;
  readonly kernels: Kernels;
  readonly buffer: ArrayBufferLike;
  readonly f64: Float64Array;
  readonly i32: Int32Array;
  /** Where the tree kernels leave their results. */
  readonly distances: Float64Array;
  readonly ids: Int32Array;
  readonly sides: Float64Array;
  readonly room: Room;
}

/** The `backend` option. It comes back as `'js'` where `'auto'` can mean nothing else. */
export function checkBackend(value: unknown = 'auto'): BackendChoice {
  const choice = checkChoice(value, 'backend', ['auto', 'wasm', 'js']);
  if (choice === 'js') return choice;
  const compiled = plainKernels();
  if (compiled.module !== undefined) return choice;
  if (choice === 'auto') return 'js';
  throw new HereaboutsError(
    'UNSUPPORTED',
    `WebAssembly with SIMD cannot run here (${String(compiled.failure)}); use backend: 'auto', ` +
      "allow 'wasm-unsafe-eval' in the page's content security policy, or call useModule first.",
    { cause: compiled.failure },
  );
}

export function wasmHeap(module: WebAssembly.Module, memory: WebAssembly.Memory, scratch: number, room: Room): Heap {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  (exports.useScratch as (address: number) => void)(scratch);
  const { buffer } = memory;
  return {
    backend: 'wasm',
    kernels: exports as unknown as Kernels,
    buffer,
    f64: new Float64Array(buffer),
    i32: new Int32Array(buffer),
    distances: new Float64Array(buffer, scratch + SCRATCH_DISTANCES, RESULT_CAPACITY),
    ids: new Int32Array(buffer, scratch + SCRATCH_IDS, RESULT_CAPACITY),
    sides: new Float64Array(buffer, scratch + SCRATCH_SIDES, 2 * GEO_AXES),
    room,
  };
}

/** The twins read trees from `trees`, which unlike a WebAssembly kernel's may be another buffer than their own. */
export function twinHeap(buffer: ArrayBufferLike, room: Room = { top: 0, end: 0 }, trees?: Views): Heap {
  const views = { f64: new Float64Array(buffer), i32: new Int32Array(buffer) };
  const { distances, ids, sides } = twinScratch;
  const kernels = createTwin(views, trees ?? views);
  return { backend: 'js', kernels, buffer, f64: views.f64, i32: views.i32, distances, ids, sides, room };
}

/** Runs an allocation, and turns the engine's refusal into `TOO_LARGE`. */
export function allocating<T>(byteLength: number, allocate: () => T): T {
  const size = `${Math.ceil(byteLength / 2 ** 20)} MiB`;
  if (byteLength > MAX_HEAP_BYTES) {
    throw new HereaboutsError('TOO_LARGE', `This needs ${size} in one piece, and the limit is 4 GiB; split the data.`);
  }
  try {
    return allocate();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new HereaboutsError('TOO_LARGE', `Out of memory: could not get another ${size}.`, { cause });
  }
}

/** After a refusal, `'auto'` waits this many times as long as the refusal took before it asks again. */
const PAUSE_PER_REFUSAL = 100;
let nextAttempt = 0;

/** Whether `'auto'` gets plain buffers for now. */
export function isMemoryRefused(): boolean {
  return performance.now() < nextAttempt;
}

/**
 * A WebAssembly memory, or `undefined` if a plain buffer must do. Engines ration these long before they run out of
 * buffers: each reserves gigabytes of address space, so under a cap on that there are none at all. A refusal costs
 * several full garbage collections, hence the pause.
 */
export function createMemory(
  choice: BackendChoice,
  limits: WebAssembly.MemoryDescriptor,
): WebAssembly.Memory | undefined {
  if (choice === 'js' || (choice === 'auto' && isMemoryRefused())) return undefined;
  const start = performance.now();
  try {
    return new WebAssembly.Memory(limits);
  } catch (error) {
    if (choice === 'wasm' || !(error instanceof RangeError)) throw error;
    nextAttempt = start + PAUSE_PER_REFUSAL * (performance.now() - start);
    return undefined;
  }
}

/** A heap with `byteLength` bytes from `HEAP_START` on, and then its room. Pages cost nothing until they are touched. */
export function createHeap(choice: BackendChoice, byteLength: number, roomBytes: number = 0): Heap {
  const room = { top: HEAP_START + byteLength, end: HEAP_START + Math.min(byteLength + roomBytes, MAX_HEAP_BYTES) };
  const pages = Math.ceil(room.end / PAGE_BYTES);
  return allocating(byteLength, () => {
    const module = choice === 'js' ? undefined : plainKernels().module;
    const memory = module && createMemory(choice, { initial: pages, maximum: pages });
    return module && memory ? wasmHeap(module, memory, 0, room) : twinHeap(new ArrayBuffer(pages * PAGE_BYTES), room);
  });
}

/** Rounds a size up so that whatever follows it is aligned for SIMD. */
export function aligned(byteLength: number): number {
  return Math.ceil(byteLength / 16) * 16;
}
