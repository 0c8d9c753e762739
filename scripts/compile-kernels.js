// Compiles assembly/ to build/kernels.wasm, and writes the module that inlines it.
// With --names the binary keeps its functions' names, for a profiler to show.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const keepsNames = process.argv.includes('--names');

/**
 * Lets a kernel in src/kernels/NAME/ be one source for both compilers. AssemblyScript knows neither `import type` nor
 * the `.js` of a path, and where the kernel imports from ../twin/, it gets that file's counterpart in assembly/.
 */
function readSource(name, folder) {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8')
    .replaceAll('import type {', 'import {')
    .replaceAll("from '../twin/", "from '../../../assembly/")
    .replace(/(from '[^']+)\.js'/g, "$1'");
}

async function compile() {
  let binary;
  const { error } = await asc.main(['--outFile', 'kernels.wasm', ...(keepsNames ? ['--debug'] : [])], {
    stderr: process.stderr,
    readFile: readSource,
    writeFile: (_name, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw error;
  return binary;
}

/** Binaryen's own pipeline tidies the locals that asc's inlining leaves behind. */
function tidy(binary, mark) {
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128);
  binaryen.setDebugInfo(keepsNames);
  module.optimize();
  module.addFunctionExport(binaryen.getExportInfo(module.getExport('useScratch')).value, mark);
  return Buffer.from(module.emitBinary());
}

/** Where a LEB128 number that starts at `at` ends, and its value. */
function readNumber(binary, at) {
  let value = 0;
  for (let shift = 0; ; shift += 7) {
    value += (binary[at] & 0x7f) * 2 ** shift;
    if (binary[at++] < 0x80) return { value, end: at };
  }
}

/** Static data would be rewritten by each new instance, under the feet of other threads. */
function refuseStaticData(binary) {
  const HEADER_BYTES = 8;
  const DATA_SECTION = 11;
  for (let at = HEADER_BYTES; at < binary.length;) {
    if (binary[at] === DATA_SECTION) throw new Error('A kernel uses static data: a string, an array or Math.sin?');
    const size = readNumber(binary, at + 1);
    at = size.end + size.value;
  }
}

/** The kernels use no atomics, so the binary for shared memory differs only in the flags of the memory import. */
function findMemoryFlags(binary) {
  const memoryImportWithMaximum = Buffer.from('\x03env\x06memory\x02\x01', 'latin1');
  const at = binary.indexOf(memoryImportWithMaximum);
  if (at < 0) throw new Error('The kernels must import env.memory with a maximum.');
  return at + memoryImportWithMaximum.length - 1;
}

const FIRST_DIGIT = 40;
const DIGITS = 86;

/**
 * Each byte as a digit in base `DIGITS`, after a `#` or `$` for a leading 1 or 2. Equal bytes always give
 * equal text, so this gzips a third smaller than base64.
 */
function toText(binary) {
  const mark = (byte) => ['', '#', '$'][Math.floor(byte / DIGITS)];
  return Array.from(binary, (byte) => mark(byte) + String.fromCharCode(FIRST_DIGIT + (byte % DIGITS))).join('');
}

const compiled = await compile();
// An export by this name tells `useModule` the build. A custom section would not survive tools that strip a binary.
const buildMark = `build-${createHash('sha256').update(compiled).digest('hex').slice(0, 12)}`;
const binary = tidy(compiled, buildMark);
refuseStaticData(binary);
mkdirSync('build', { recursive: true });
writeFileSync('build/kernels.wasm', binary);
writeFileSync(
  'src/kernels/binary.generated.ts',
  `// Written by scripts/compile-kernels.js.
export const BINARY_TEXT: string = ${JSON.stringify(toText(binary))};
export const BUILD_MARK: string = '${buildMark}';
export const FIRST_DIGIT: number = ${FIRST_DIGIT};
export const DIGITS: number = ${DIGITS};
export const MEMORY_FLAGS_OFFSET: number = ${findMemoryFlags(binary)};
`,
);
