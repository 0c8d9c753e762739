// npm run bench -- [filter] [--data FOLDER] [--write] [--cpu]. The rows are in rows/.
import { Option } from 'commander';
import { provenance, readArguments } from '../support/command.js';
import { duration, figure } from '../support/report.js';
import { measure } from './measure.js';
import { bundleSize, writePages } from './page.js';
import { sections, type Section } from './rows/index.js';
import { toText, type Outcome } from './summary.js';

const KEY = `"ours" is the WebAssembly backend, and "twin" the TypeScript one. A time is the median of 3 to 7 rounds,
± their median deviation, and then as a multiple of ours. A peer or twin whose round takes over 1.5 s runs once.`;

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

const cpuOption = new Option('--cpu', 'measure processor time, for a busy machine').conflicts('write');
const invocation = readArguments('bench', cpuOption);
const all = Object.entries(sections(invocation.dataFolder)).flatMap(([section, rows]) =>
  rows.map((row) => ({ section: section as Section, row })),
);
const chosen = all.filter(({ row }) => invocation.filter.test(row.name));
if (chosen.length === 0) fail(`No row matches. The rows are:\n${all.map(({ row }) => row.name).join('\n')}`);
if (invocation.write && chosen.length < all.length) fail('--write needs every row, so leave out the filter.');

console.log(`${KEY}\n`);
const outcomes: Record<Section, Outcome[]> = { queries: [], index: [], hard: [], growth: [], service: [] };
for (const [i, { section, row }] of chosen.entries()) {
  console.log(`[${i + 1}/${chosen.length}] ${row.name}`);
  const outcome = { row, rounds: await measure(row, invocation) };
  outcomes[section].push(outcome);
  console.log(toText(outcome));
}
console.log(
  `\nAll answers agree. The bundle is ${figure(bundleSize())} kB. The run took ${duration(performance.now())}.`,
);
if (invocation.write) await writePages(outcomes, provenance(invocation));
