// What the tests do in a page. Each returns plain data.
import { groupNearest, PointIndex, useModule } from 'hereabouts';
import { parsePoints } from 'hereabouts/io';
import { fmbm, fmqm, mbm, nnhCartesian } from 'hereabouts/papers';
import { ask, buildIndexes, scatter } from './questions.js';

export function queries(options) {
  const indexes = buildIndexes(options);
  return { backend: indexes[0].backend, answers: ask(indexes) };
}

/** Imitates a runtime that takes compiled modules but will not compile bytes. */
export async function queriesWithoutCompiling(passModule, options) {
  const module = await WebAssembly.compileStreaming(fetch('kernels.wasm'));
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct() {
      throw new WebAssembly.CompileError('Code generation is not allowed here.');
    },
  });
  if (passModule) useModule(module);
  return queries(options);
}

export function queriesInWorker(options) {
  const handles = buildIndexes(options).map((index) => index.share());
  const worker = new Worker('worker.js', { type: 'module' });
  worker.postMessage(handles);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  });
}

/** Builds them all, then counts those that are on WebAssembly and still find their own last point. */
export function keepSmallIndexes(count, size) {
  // The browser's own figures leave WebAssembly memories out.
  const memories = [];
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(limits) {
      memories.push(super(limits));
    }
  };
  const pointsOf = (i) => scatter(size, 100_003 * (i + 1));
  globalThis.kept = Array.from({ length: count }, (_, i) => PointIndex.from(pointsOf(i)));
  const working = globalThis.kept.filter((index, i) => {
    const [{ id, distance }] = index.nearest(pointsOf(i).at(-1));
    return index.backend === 'wasm' && id === size - 1 && distance === 0;
  }).length;
  return { working, memoryBytes: memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0) };
}

export function parse(bytes) {
  const { points, properties, metric } = parsePoints(Uint8Array.from(bytes));
  return { points: [...points], names: properties.map(({ name }) => name), metric };
}

export async function papers() {
  const [index] = buildIndexes();
  const group = scatter(900, 424_242);
  const source = () => [group.slice(0, 500), group.slice(500)];
  return {
    default: groupNearest(index, group, { k: 3 }),
    mbm: mbm(index, group, { k: 3 }),
    fmqm: await fmqm(index, source, { k: 3, blockSize: 200 }),
    fmbm: await fmbm(index, source, { k: 3, blockSize: 200 }),
    circle: nnhCartesian(index, [5, 5], { radius: 0.2, count: 10 }).distance,
  };
}
