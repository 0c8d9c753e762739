import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

/** Each file under a folder, with the files that it imports, types included. */
function importsUnder(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.map((name) => {
    const file = join(folder, name);
    const imported = ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => `${join(dirname(file), fileName).replace(/\.js$/, '')}.ts`);
    return [file, imported];
  });
}

function findCycle(imports) {
  const cleared = new Set();
  const from = (path) => {
    const file = path.at(-1);
    if (cleared.has(file)) return undefined;
    if (path.indexOf(file) < path.length - 1) return path.slice(path.indexOf(file));
    for (const next of imports.get(file) ?? []) {
      const cycle = from([...path, next]);
      if (cycle) return cycle;
    }
    cleared.add(file);
  };
  return Array.from(imports.keys(), (file) => from([file])).find(Boolean);
}

it('finds a cycle where there is one', () => {
  expect(findCycle(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] })))).toEqual(['b', 'c', 'b']);
});

it('has no file that imports itself through others', () => {
  expect(findCycle(new Map(['src', 'assembly'].flatMap(importsUnder)))).toBeUndefined();
});
