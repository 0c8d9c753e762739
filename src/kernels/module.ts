// The compiled kernels. Nothing is compiled until the first index needs it.
import { show } from '../checks/errors.js';
import { tagOf } from '../checks/values.js';
import { BINARY_TEXT, BUILD_MARK, DIGITS, FIRST_DIGIT, MEMORY_FLAGS_OFFSET } from './binary.generated.js';

const SHARED_FLAG = 2;

/** A module, or the reason why this runtime gave none. */
export type Compiled = { module: WebAssembly.Module } | { module?: undefined; failure: unknown };

let plain: Compiled | undefined;
let shared: Compiled | undefined;

/** Undoes `toText` of scripts/compile-kernels.js. */
function decodeBinary(): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  for (let at = 0; at < BINARY_TEXT.length;) {
    const leading = '#$'.indexOf(BINARY_TEXT[at]) + 1;
    if (leading > 0) at++;
    bytes.push(leading * DIGITS + BINARY_TEXT.charCodeAt(at++) - FIRST_DIGIT);
  }
  return new Uint8Array(bytes);
}

// Only a real attempt tells: under a content security policy, `WebAssembly.validate` passes and compiling throws.
function compile(memoryFlags: number): Compiled {
  try {
    const bytes = decodeBinary();
    bytes[MEMORY_FLAGS_OFFSET] |= memoryFlags;
    return { module: new WebAssembly.Module(bytes) };
  } catch (failure) {
    return { failure };
  }
}

export function plainKernels(): Compiled {
  return (plain ??= compile(0));
}

export function sharedKernels(): Compiled {
  return (shared ??= compile(SHARED_FLAG));
}

/**
 * Supplies the kernels in a runtime that forbids compiling bytes. Pass the compiled `hereabouts/kernels.wasm` before
 * building an index. It covers plain memory only: there, an attached index runs on the TypeScript backend.
 */
export function useModule(module: WebAssembly.Module): void {
  if (typeof WebAssembly === 'undefined' || tagOf(module) !== 'WebAssembly.Module') {
    throw new TypeError(`module must be a compiled WebAssembly.Module, got ${show(module)}.`);
  }
  const names = WebAssembly.Module.exports(module).map(({ name }) => name);
  if (!names.includes('useScratch')) {
    throw new RangeError('module does not export the kernels; compile hereabouts/kernels.wasm.');
  }
  if (!names.includes(BUILD_MARK)) {
    throw new RangeError(
      'module holds the kernels of another build of hereabouts; take hereabouts/kernels.wasm from this same release.',
    );
  }
  plain = { module };
}
