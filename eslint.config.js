import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, lowest first. A folder imports only from the rows above its own. */
const LAYERS = [
  ['checks'],
  ['geometry'],
  ['kernels'],
  ['memory'],
  ['tree'],
  ['queries'],
  ['papers', 'travel', 'io', 'pool'],
  ['cli'],
];

const folderOf = (file) => relative(resolve(import.meta.dirname, 'src'), file).split(sep)[0];
const depthOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

const oneWayImports = {
  create(context) {
    const own = folderOf(context.filename);
    function check({ source }) {
      if (!source?.value?.startsWith('.')) return;
      const other = folderOf(resolve(dirname(context.filename), source.value));
      if (other === own || depthOf(other) < depthOf(own)) return;
      context.report({ node: source, message: `Imports go one way: ${own}/ may not import from ${other}/.` });
    }
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

export default defineConfig(
  { ignores: ['**/dist', '**/build', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**', 'assembly/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/*/**'],
    plugins: { layers: { rules: { 'one-way': oneWayImports } } },
    rules: { 'layers/one-way': 'error' },
  },
);
