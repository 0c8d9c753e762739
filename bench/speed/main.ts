// npm run bench -- [filter] [--data FOLDER] [--write] [--cpu]. The rows are in rows/.
import { Option } from 'commander';
import { provenance, readArguments } from '../support/command.js';
import { duration, writeImage, writeRegion } from '../support/report.js';
import { drawPerformance } from './chart.js';
import { measure } from './measure.js';
import { sections } from './rows/index.js';
import { missesOf, toTable, toText, type Outcome } from './summary.js';

const KEY = `A figure is the median of 3 to 7 rounds, ± their median deviation; a peer or twin whose round takes over 1.5 s
runs once. Beside another contender's time is how many times as fast the library is. U is the time of one flatbush
\`neighbors(x, y, 10)\` on the same points.`;

const cpuOption = new Option('--cpu', 'measure processor time, for a busy machine').conflicts('write');
const invocation = readArguments('bench', cpuOption);
const all = Object.entries(sections(invocation.dataFolder));
const chosen = all
  .flatMap(([section, rows]) => rows.map((row) => ({ section, row })))
  .filter(({ row }) => invocation.filter.test(row.name));
if (chosen.length === 0) {
  console.error(`No row matches. The rows are:\n${all.flatMap(([, rows]) => rows.map(({ name }) => name)).join('\n')}`);
  process.exit(2);
}

console.log(`${KEY}\n`);
const outcomes: Record<string, Outcome[]> = {};
for (const [i, { section, row }] of chosen.entries()) {
  console.log(`[${i + 1}/${chosen.length}] ${row.name}`);
  const outcome = { row, rounds: await measure(row, invocation) };
  (outcomes[section] ??= []).push(outcome);
  console.log(toText(outcome));
}

const misses = Object.values(outcomes).flat().flatMap(missesOf);
console.log(`\nAll answers agree. Targets missed: ${misses.length}. The run took ${duration(performance.now())}.`);
for (const miss of misses) console.log(`    ${miss}`);

if (invocation.write) {
  const svg = drawPerformance(outcomes['The index'] ?? [], outcomes['The four queries'] ?? []);
  const chart = writeImage('performance', svg, 'Speed beside other libraries, and the time of each query');
  const tables = Object.entries(outcomes).map(([section, some]) => `### ${section}\n\n${toTable(some)}`);
  const filter = chosen.length < all.flatMap(([, rows]) => rows).length ? `'${invocation.filter.source}'` : '';
  await writeRegion(
    'docs/performance.md',
    'performance',
    [chart, provenance(invocation, filter), KEY, ...tables].join('\n\n'),
  );
}
