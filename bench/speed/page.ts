// Writes a whole run's figures into docs/performance.md, and the headline ones into the README.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { duration, figure, table, writeImage, writeRegion } from '../support/report.js';
import { drawPerformance } from './chart.js';
import { BYTES, PEAK } from './rows/building.js';
import { growthName, SIZES } from './rows/growth.js';
import type { Section } from './rows/index.js';
import { factOf, fastestPeer, ratio, speedUp, timeOf, type Outcome } from './summary.js';

const PAGE = 'docs/performance.md';

/** A row's name, with its first word as code. */
function nameOf({ row }: Outcome): string {
  return row.name.replace(/^\w+/, '`$&`');
}

function ownCells(outcome: Outcome): string[] {
  const twin = 'twin' in outcome.row.contenders ? duration(timeOf(outcome, 'twin')) : '';
  return [nameOf(outcome), duration(timeOf(outcome, 'ours')), twin];
}

function peerCells(outcome: Outcome): string[] {
  const peer = fastestPeer(outcome);
  return peer === undefined ? ['', ''] : [`${peer}, ${duration(timeOf(outcome, peer))}`, ratio(speedUp(outcome, peer))];
}

function timesTable(outcomes: Outcome[]): string {
  const header = ['Call', 'WebAssembly', 'TypeScript'];
  if (!outcomes.some(fastestPeer)) return table(header, outcomes.map(ownCells));
  const rows = outcomes.map((outcome) => [...ownCells(outcome), ...peerCells(outcome)]);
  return table([...header, 'Beside', 'Speed-up'], rows);
}

function memoryTable(outcomes: Outcome[]): string {
  const rows = outcomes.map((outcome) => {
    const peer = fastestPeer(outcome)!;
    const bytes = (contender: string): string => figure(factOf(outcome, contender, BYTES));
    return [nameOf(outcome), bytes('ours'), `${peer}, ${bytes(peer)}`];
  });
  return table(['Index', 'Bytes a point', 'Beside'], rows);
}

function growthTable(outcomes: Outcome[]): string {
  const rows = SIZES.map((size) => {
    const [load, nearest, group] = (['load', 'nearest', 'groupNearest'] as const).map((call) =>
      outcomes.find(({ row }) => row.name === growthName(call, size))!,
    );
    const times = [load, nearest, group].map((outcome) => duration(timeOf(outcome, 'ours')));
    return [size.toLocaleString('en-US'), ...times, figure(factOf(load, 'ours', PEAK))];
  });
  return table(['Points', '`from`', '`nearest`, k = 10', '`groupNearest`, 64 members', 'Peak bytes a point'], rows);
}

/** The main entry, minified and gzipped, in kB. */
export function bundleSize(): number {
  const options = { bundle: true, minify: true, format: 'esm', write: false, logLevel: 'error' } as const;
  const [bundle] = buildSync({ entryPoints: ['dist/index.js'], ...options }).outputFiles;
  return gzipSync(bundle.contents, { level: 9 }).length / 1000;
}

export async function writePages(outcomes: Record<Section, Outcome[]>, provenance: string): Promise<void> {
  const shown = (section: Section): Outcome[] => outcomes[section].filter(({ row }) => row.shownIn !== undefined);
  const svg = drawPerformance(shown('queries'), shown('index'));
  const chart = writeImage('performance', svg, 'The time of each query, and the index beside other libraries');
  const size = `The main entry is ${Math.round(bundleSize())} kB minified and gzipped, WebAssembly included.`;
  const regions = {
    chart: `${chart}\n\n${provenance}`,
    queries: timesTable(shown('queries')),
    index: timesTable(shown('index')),
    hard: timesTable(shown('hard')),
    memory: `${memoryTable(shown('index').filter(({ row }) => row.facts?.includes(BYTES)))}\n\n${size}`,
    growth: growthTable(outcomes.growth),
    service: timesTable(shown('service')),
  };
  for (const [name, markdown] of Object.entries(regions)) await writeRegion(PAGE, name, markdown);

  const headlines = [...shown('queries'), ...shown('index')].filter(({ row }) => row.shownIn === 'readme');
  const rows = headlines.map((outcome) => [...ownCells(outcome).slice(0, 2), ...peerCells(outcome)]);
  await writeRegion('README.md', 'speed', `${table(['Call', 'Time', 'Beside', 'Speed-up'], rows)}\n\n${provenance}`);
}
