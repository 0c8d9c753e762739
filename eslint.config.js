import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, lowest first. A folder imports only from the rows above its own. */
const LAYERS = [['checks'], ['geometry'], ['kernels'], ['tree'], ['queries'], ['papers', 'io', 'pool'], ['cli']];

const oneWayImports = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const barred = LAYERS.slice(depth)
      .flat()
      .filter((other) => other !== folder);
    const patterns = barred.map((other) => ({ regex: `^(\\.\\./)+${other}/`, message: 'Imports go one way.' }));
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default defineConfig(
  { ignores: ['**/dist', '**/build', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**', 'assembly/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  oneWayImports,
);
