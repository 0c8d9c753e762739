// npm run bench:files -- [filter] [--write]. Times readPoints at two sizes, to show that it grows linearly.
import { gzipSync } from 'node:zlib';
import { Uint8ArrayWriter, TextReader, ZipWriter } from '@zip.js/zip.js';
import { readPoints } from 'hereabouts/io';
import { provenance, readArguments } from './support/command.js';
import { seeded, times } from './support/generators.js';
import { duration, figure, table, writeRegion } from './support/report.js';

const SIZES = [100_000, 1_000_000];
const ROUNDS = 3;

type RowWriter = (lon: string, lat: string, name: string) => string;
type Rows = (write: RowWriter) => string[];

const withCommas = (number: string): string => number.replace('.', ',');
const feature: RowWriter = (lon, lat, name) =>
  `{"type":"Feature","geometry":{"type":"Point","coordinates":[${lon},${lat}]},"properties":{"name":"${name}"}}`;
const placemark: RowWriter = (lon, lat, name) =>
  `<Placemark><name>${name}</name><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`;
const csv = (rows: Rows): string =>
  `lon,lat,category,name\n${rows((lon, lat, name) => `${lon},${lat},cafe,${name}`).join('\n')}`;

/** One sheet, with only the parts that a reader needs. */
async function workbook(rows: Rows): Promise<Uint8Array> {
  const text = (value: string): string => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const cells = rows((lon, lat, name) => `<row><c><v>${lon}</v></c><c><v>${lat}</v></c>${text(name)}</row>`);
  const parts = {
    'workbook.xml': '<workbook><sheets><sheet name="Places" r:id="1"/></sheets></workbook>',
    '_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="1" Type="worksheet" Target="sheet.xml"/></Relationships>',
    'sheet.xml': `<worksheet><sheetData><row>${['lon', 'lat', 'name'].map(text).join('')}</row>${cells.join('')}</sheetData></worksheet>`,
  };
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, xml] of Object.entries(parts)) await writer.add(`xl/${name}`, new TextReader(xml));
  return writer.close();
}

const FILES: Record<string, (rows: Rows) => string | Uint8Array | Promise<Uint8Array>> = {
  CSV: csv,
  'CSV in gzip': (rows) => gzipSync(csv(rows)),
  'CSV with quotes and decimal commas': (rows) =>
    `Name;Länge;Breite\r\n${rows((lon, lat, name) => `"${name}";${withCommas(lon)};${withCommas(lat)}`).join('\r\n')}`,
  'CSV with WKT': (rows) => `name,wkt\n${rows((lon, lat, name) => `${name},POINT (${lon} ${lat})`).join('\n')}`,
  'JSON Lines': (rows) => rows((lon, lat, name) => `{"lon":${lon},"lat":${lat},"name":"${name}"}`).join('\n'),
  GeoJSON: (rows) => `{"type":"FeatureCollection","features":[${rows(feature).join()}]}`,
  KML: (rows) => `<kml>${rows(placemark).join('')}</kml>`,
  Workbook: workbook,
};

async function measure(name: string, count: number): Promise<string> {
  const random = seeded(1);
  const degrees = (limit: number): string => ((2 * random() - 1) * limit).toFixed(6);
  const bytes = Buffer.from(
    await FILES[name]((write) => times(count, (i) => write(degrees(180), degrees(90), `Café ${i}`))),
  );
  const rounds: number[] = [];
  while (rounds.length < ROUNDS) {
    const start = performance.now();
    const read = (await readPoints(bytes)).properties.length;
    if (read !== count) throw new Error(`${name}: read ${read} of ${count} rows.`);
    rounds.push(performance.now() - start);
  }
  return `${duration(rounds.sort((a, b) => a - b)[ROUNDS >> 1])} for ${figure(bytes.length / 1e6)} MB`;
}

const invocation = readArguments('bench:files');
const rows: string[][] = [];
for (const name of Object.keys(FILES).filter((name) => invocation.filter.test(name))) {
  console.error(`${name}…`);
  const row = [name];
  for (const count of SIZES) row.push(await measure(name, count));
  rows.push(row);
}
const report = table(['File', ...SIZES.map((count) => `${figure(count)} rows`)], rows);
console.log(report);
if (invocation.write) {
  await writeRegion(
    'docs/performance.md',
    'files',
    `${report}\n\nThe median of ${ROUNDS} reads. ${provenance(invocation)}`,
  );
}
