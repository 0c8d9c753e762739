// npm run bench:command -- [--write]. Times the whole process of `hereabouts nearest --from`, from CSV to CSV, at two
// sizes, to show that time and memory grow linearly.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { provenance, readArguments } from './support/command.js';
import { cities } from './support/data.js';
import { nearPoint, sample, seeded, times, toPairs, type XY } from './support/generators.js';
import { duration, figure, table, writeRegion } from './support/report.js';

const PLACES = 100_000;
const SIZES = [100_000, 1_000_000];
const ROUNDS = 3;
const JITTER_DEGREES = 0.2;
const ROWS_CHECKED = 20;
const REPORT_MEMORY = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

const invocation = readArguments('bench:command');
const folder = mkdtempSync(join(tmpdir(), 'hereabouts-'));
const [storesFile, customersFile, answerFile] = ['stores', 'customers', 'answer'].map((name) =>
  join(folder, `${name}.csv`),
);
const random = seeded(1);
const { points } = cities();
const stores = sample(random, toPairs(points), PLACES);

function writeRows(path: string, noun: string, positions: XY[]): void {
  const rows = positions.map(([lon, lat], i) => `${noun} ${i},${i % 97},${lon},${lat}\n`);
  writeFileSync(path, `name,code,lon,lat\n${rows.join('')}`);
}

function customerNearCity(): XY {
  const [lon, lat] = nearPoint(random, points, JITTER_DEGREES);
  return [Number(Math.max(-180, Math.min(lon, 180)).toFixed(6)), Number(lat.toFixed(6))];
}

function runCommand(): { ms: number; peakBytes: number } {
  const args = ['dist/cli.js', 'nearest', storesFile, '--from', customersFile, '--format', 'csv'];
  const output = openSync(answerFile, 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    stdio: ['ignore', output, 'pipe'],
  });
  const ms = performance.now() - start;
  closeSync(output);
  if (status !== 0) throw new Error(`The command failed: ${stderr}`);
  return { ms, peakBytes: 1024 * Number(stderr) };
}

/** It grows with the distance on the globe. */
function haversine([lon1, lat1]: XY, [lon2, lat2]: XY): number {
  const half = (degrees: number): number => Math.sin((degrees * Math.PI) / 360) ** 2;
  return half(lat2 - lat1) + (1 - 2 * half(lat1)) * (1 - 2 * half(lat2)) * half(lon2 - lon1);
}

/** Every customer has a row, and some of them are compared with a scan. */
function checkAnswer(customers: XY[]): void {
  const rows = readFileSync(answerFile, 'utf8').trimEnd().split('\n').slice(1);
  if (rows.length !== customers.length)
    throw new Error(`${rows.length} rows came out for ${customers.length} customers.`);
  for (const row of times(ROWS_CHECKED, () => Math.floor(random() * rows.length))) {
    const [lon, lat] = rows[row].split(',').slice(-3).map(Number);
    const found = haversine(customers[row], [lon, lat]);
    if (stores.some((store) => haversine(customers[row], store) < found * (1 - 1e-9))) {
      throw new Error(`A nearer store exists: ${rows[row]}`);
    }
  }
}

function measure(count: number): string[] {
  console.error(`${figure(count)} rows…`);
  const customers = times(count, customerNearCity);
  writeRows(customersFile, 'Customer', customers);
  const { ms, peakBytes } = times(ROUNDS, runCommand).sort((a, b) => a.ms - b.ms)[ROUNDS >> 1];
  checkAnswer(customers);
  const megabytes = (bytes: number): string => `${figure(bytes / 1e6)} MB`;
  const files = [customersFile, answerFile].map((path) => megabytes(statSync(path).size));
  return [figure(count), ...files, duration(ms), megabytes(peakBytes)];
}

try {
  writeRows(storesFile, 'Store', stores);
  const report = table(['Rows of `--from`', 'Their file', 'Output', 'Time', 'Peak memory'], SIZES.map(measure));
  console.log(report);
  if (invocation.write) {
    const what = `\`nearest --format csv\` against ${figure(PLACES)} of the world's cities, as a whole process`;
    await writeRegion(
      'docs/cli.md',
      'command',
      `${report}\n\n${what}: the median of ${ROUNDS} runs. ${provenance(invocation)}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
