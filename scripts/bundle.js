// Bundles each entry point into dist/. They share chunks, so every entry sees the same PointIndex class.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { restoreConst } from './restore-const.js';

const entryPoints = {
  index: 'src/index.ts',
  papers: 'src/papers/index.ts',
  io: 'src/io/index.ts',
  travel: 'src/travel/index.ts',
  valhalla: 'src/travel/node/index.ts',
  pool: 'src/pool/index.ts',
  'pool-worker': 'src/pool/worker.ts',
  cli: 'src/cli/main.ts',
};

const READERS = ['@exodus/bytes', '@zip.js/zip.js', 'htmlparser2', 'pako'];

/** Credits tinyqueue in a comment of the kind that bundlers and minifiers keep. */
const tinyqueueCredit = {
  name: 'tinyqueue-credit',
  setup(bundler) {
    bundler.onLoad({ filter: /tinyqueue.index\.js$/ }, ({ path }) => ({
      contents: `/*! (c) Vladimir Agafonkin, ISC: see tinyqueue.LICENSE */\n${readFileSync(path, 'utf8')}`,
    }));
  },
};

rmSync('dist/chunks', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints,
  outdir: 'dist',
  chunkNames: 'chunks/[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  // Folds named constants into the hot loops that use them.
  minifySyntax: true,
  sourcemap: true,
  // tinyqueue is bundled, so that a page can import dist/index.js without an import map.
  external: ['node:*', 'commander', 'papaparse', 'piscina', 'rbush', ...READERS],
  plugins: [tinyqueueCredit],
  metafile: true,
});
for (const file of Object.keys(metafile.outputs).filter((name) => name.endsWith('.js'))) {
  writeFileSync(file, restoreConst(readFileSync(file, 'utf8')));
}
copyFileSync('build/kernels.wasm', 'dist/kernels.wasm');
copyFileSync('node_modules/tinyqueue/LICENSE', 'dist/tinyqueue.LICENSE');
