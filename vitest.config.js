import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** The brute-force suites: the tests of the tree, the queries and the papers that import only public entry points. */
function publicSuites() {
  const importsInternals = /\/src\/(?!(papers\/)?index\.js)|support\/invariants/;
  return ['test/tree', 'test/queries', 'test/papers']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith('.test.ts') && !importsInternals.test(readFileSync(file, 'utf8')));
}

export default defineConfig({
  test: {
    projects: [
      // Needs only Node.
      { test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: ['test/system/**'], testTimeout: 60_000 } },
      // The same suites on the files that we ship, which Node loads as they are.
      {
        resolve: {
          alias: [
            { find: /^.*\/src\/index\.js$/, replacement: resolve('dist/index.js') },
            { find: /^.*\/src\/papers\/index\.js$/, replacement: resolve('dist/papers.js') },
          ],
        },
        test: {
          name: 'built',
          include: publicSuites(),
          testTimeout: 60_000,
          server: { deps: { external: [/\/dist\/.*\.js$/] } },
        },
      },
      // Needs Chromium, Redis, Valhalla, the npm registry or gigabytes of memory.
      {
        test: {
          name: 'system',
          include: ['test/system/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
