// Bundles each entry point into dist/. They share chunks, so every entry sees the same PointIndex class.
import { copyFileSync, existsSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const entryPoints = {
  index: 'src/index.ts',
  papers: 'src/papers/index.ts',
  io: 'src/io/index.ts',
  pool: 'src/pool/index.ts',
  'pool-worker': 'src/pool/worker.ts',
  cli: 'src/cli/main.ts',
};

rmSync('dist/chunks', { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entryPoints).filter(([, file]) => existsSync(file))),
  outdir: 'dist',
  chunkNames: 'chunks/[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  // Folds named constants into the hot loops that use them.
  minifySyntax: true,
  // tinyqueue is bundled, so that a page can import dist/index.js without an import map.
  external: ['node:*', 'commander', 'papaparse', 'piscina', 'rbush'],
});
copyFileSync('build/kernels.wasm', 'dist/kernels.wasm');
