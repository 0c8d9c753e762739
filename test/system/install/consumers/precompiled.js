// Imitates a runtime that takes compiled modules but will not compile bytes.
import { readFile } from 'node:fs/promises';
import { PointIndex, useModule } from 'hereabouts';

const module = await WebAssembly.compile(await readFile(new URL(import.meta.resolve('hereabouts/kernels.wasm'))));
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct() {
    throw new WebAssembly.CompileError('Code generation is not allowed here.');
  },
});

useModule(module);
const index = PointIndex.from([[3, 4]]);
console.log(index.backend, index.nearest([0, 0])[0].distance);
