// WebAssembly's exports are cast to `Kernels`, and only numbers cross, so no compiler would see two arguments swapped.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { BUILD_MARK } from '../../src/kernels/binary.generated.js';
import { plainKernels } from '../../src/kernels/module.js';
import { createHeap } from '../../src/memory/heap.js';

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name}`.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts'));
const parse = (file) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);

function signatureOf({ parameters, type }) {
  return { parameters: parameters.map(({ name }) => name.text), returns: type.kind !== ts.SyntaxKind.VoidKeyword };
}

const contracts = filesUnder('src/kernels')
  .filter((file) => file.endsWith('/contract.ts'))
  .flatMap((file) => parse(file).statements.filter(ts.isInterfaceDeclaration))
  .filter(({ name }) => name.text.endsWith('Kernels'))
  .flatMap(({ members }) => members.map((method) => [method.name.text, signatureOf(method)]));

/** The signature of what a file exports under a name, following its re-exports. */
function exported(file, name) {
  for (const statement of parse(file).statements) {
    if (ts.isFunctionDeclaration(statement) && statement.name.text === name) return signatureOf(statement);
    if (!ts.isExportDeclaration(statement)) continue;
    if (statement.exportClause && !statement.exportClause.elements.some((item) => item.name.text === name)) continue;
    const path = new URL(statement.moduleSpecifier.text.replace(/(\.js)?$/, '.ts'), `file:///${file}`).pathname;
    const found = exported(path.slice(1), name);
    if (found) return found;
  }
}

describe('the kernels', () => {
  const names = contracts.map(([name]) => name).sort();
  const twin = createHeap('js', 0).kernels;

  it('are the same in the contracts, the binary and the twins', () => {
    const inBinary = WebAssembly.Module.exports(plainKernels().module).map(({ name }) => name);
    expect(inBinary.sort()).toEqual([...names, 'useScratch', BUILD_MARK].sort());
    expect(Object.keys(twin).sort()).toEqual(names);
  });

  it.each(contracts)('%s takes and returns what its contract says', (name, signature) => {
    expect(exported('assembly/index.ts', name)).toEqual(signature);
    expect(twin[name]).toHaveLength(signature.parameters.length);
  });
});
