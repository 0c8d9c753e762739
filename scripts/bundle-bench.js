// Turns the benchmarks into plain JavaScript in build/bench/, so that no loader sits in timed code.
import { build } from 'esbuild';

await build({
  entryPoints: {
    command: 'bench/command.ts',
    assignment: 'bench/assignment/main.ts',
    files: 'bench/files.ts',
    papers: 'bench/papers/main.ts',
    travel: 'bench/travel/main.ts',
    speed: 'bench/speed/main.ts',
    contender: 'bench/speed/contender.ts',
  },
  outdir: 'build/bench',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'es2022',
  // 'hereabouts' stays an import, which Node resolves to dist/. The paths in bench/tsconfig.json are for types only.
  packages: 'external',
  tsconfig: 'tsconfig.json',
});
