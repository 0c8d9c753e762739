// npm run bench:files -- [filter] [--write]. Times parsePoints at two sizes, to show that it grows linearly.
import { parsePoints } from 'hereabouts/io';
import { provenance, readArguments } from './support/command.js';
import { seeded, times } from './support/generators.js';
import { duration, figure, table, writeRegion } from './support/report.js';

const SIZES = [100_000, 1_000_000];
const ROUNDS = 3;

type RowWriter = (lon: string, lat: string, name: string) => string;

const withCommas = (number: string): string => number.replace('.', ',');
const feature: RowWriter = (lon, lat, name) =>
  `{"type":"Feature","geometry":{"type":"Point","coordinates":[${lon},${lat}]},"properties":{"name":"${name}"}}`;

const FILES: Record<string, (rows: (write: RowWriter) => string[]) => string> = {
  CSV: (rows) => `lon,lat,category,name\n${rows((lon, lat, name) => `${lon},${lat},cafe,${name}`).join('\n')}`,
  'CSV with quotes and decimal commas': (rows) =>
    `Name;Länge;Breite\r\n${rows((lon, lat, name) => `"${name}";${withCommas(lon)};${withCommas(lat)}`).join('\r\n')}`,
  'CSV with WKT': (rows) => `name,wkt\n${rows((lon, lat, name) => `${name},POINT (${lon} ${lat})`).join('\n')}`,
  'JSON Lines': (rows) => rows((lon, lat, name) => `{"lon":${lon},"lat":${lat},"name":"${name}"}`).join('\n'),
  GeoJSON: (rows) => `{"type":"FeatureCollection","features":[${rows(feature).join()}]}`,
};

function measure(name: string, count: number): { bytes: number; ms: number } {
  const random = seeded(1);
  const degrees = (limit: number): string => ((2 * random() - 1) * limit).toFixed(6);
  const bytes = Buffer.from(FILES[name]((write) => times(count, (i) => write(degrees(180), degrees(90), `Café ${i}`))));
  const rounds = times(ROUNDS, () => {
    const start = performance.now();
    const read = parsePoints(bytes).properties.length;
    if (read !== count) throw new Error(`${name}: read ${read} of ${count} rows.`);
    return performance.now() - start;
  });
  return { bytes: bytes.length, ms: rounds.sort((a, b) => a - b)[ROUNDS >> 1] };
}

const invocation = readArguments('bench:files');
const rows = Object.keys(FILES)
  .filter((name) => invocation.filter.test(name))
  .map((name) => {
    console.error(`${name}…`);
    const results = SIZES.map((count) => measure(name, count));
    return [name, ...results.map(({ bytes, ms }) => `${duration(ms)} for ${figure(bytes / 1e6)} MB`)];
  });
const report = table(['File', ...SIZES.map((count) => `${figure(count)} rows`)], rows);
console.log(report);
if (invocation.write) {
  await writeRegion('docs/files.md', 'files', `${report}\n\nThe median of ${ROUNDS} reads. ${provenance(invocation)}`);
}
