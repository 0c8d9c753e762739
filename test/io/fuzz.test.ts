import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HereaboutsError, PointIndex } from '../../src/index.js';
import { parsePoints } from '../../src/io/index.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 5), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

interface Place {
  name: string;
  lon: number;
  lat: number;
}

const pieces = (...texts: string[]) =>
  fc.array(fc.constantFrom(...texts), { maxLength: 6 }).map((parts) => parts.join(''));
const degrees = (limit: number) => fc.integer({ min: -limit * 1e4, max: limit * 1e4 }).map((n) => n / 1e4);
const places = fc.array(
  fc.record({
    name: pieces('Café', 'lat', 'Long', 'Point', ' ', ',', ';', '\t', '|', '"', '\n', '1.5', '2', '東', '{', '#').map(
      (s) => s.trim(),
    ),
    lon: degrees(180),
    lat: degrees(90),
  }),
  { minLength: 1, maxLength: 8 },
);

const tableStyle = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  decimal: fc.constantFrom('.', ','),
  position: fc.constantFrom('columns', 'hemispheres', 'pair', 'wkt', 'ewkt'),
  nameAt: fc.nat(2),
  quoteAll: fc.boolean(),
  padding: fc.constantFrom('', ' '),
  title: fc.constantFrom([], ['Our places', ''], ['Exported 1.2.2026']),
});

function writeTable(rows: Place[], style: typeof tableStyle extends fc.Arbitrary<infer T> ? T : never): string {
  const number = (value: number) => String(value).replace('.', style.decimal);
  const [header, cellsOf] = {
    columns: [['Latitude', 'Longitude'], ({ lon, lat }: Place) => [number(lat), number(lon)]],
    hemispheres: [
      ['lon', 'lat'],
      ({ lon, lat }: Place) => [
        `${number(Math.abs(lon))}°${lon < 0 ? 'W' : 'E'}`,
        `${lat < 0 ? 'S' : 'N'} ${number(Math.abs(lat))}`,
      ],
    ],
    pair: [['LatLng'], ({ lon, lat }: Place) => [`${number(lat)}, ${number(lon)}`]],
    ewkt: [['geom'], ({ lon, lat }: Place) => [`SRID=4326;POINT(${lon} ${lat})`]],
    wkt: [['shape'], ({ lon, lat }: Place) => [`POINT (${lon} ${lat})`]],
  }[style.position] as [string[], (place: Place) => string[]];
  const needsQuotes = (cell: string) => style.quoteAll || /["\n]/.test(cell) || cell.includes(style.separator);
  const line = (cells: string[], name: string) =>
    cells
      .toSpliced(style.nameAt, 0, name)
      .map((cell) => (needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
      .join(style.separator + style.padding);
  return [...style.title, line(header, 'name'), ...rows.map((row) => line(cellsOf(row), row.name))].join(style.newline);
}

const toFeature = ({ name, lon, lat }: Place) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: [lon, lat] },
  properties: { name },
});
const jsonWriter = fc.constantFrom<(rows: Place[]) => string>(
  (rows) => JSON.stringify(rows),
  (rows) => JSON.stringify({ results: rows }, null, 1),
  (rows) => rows.map((row) => JSON.stringify(row)).join('\n'),
  (rows) => JSON.stringify({ type: 'FeatureCollection', features: rows.map(toFeature) }),
);
const encoder = fc.constantFrom<(text: string) => Buffer>(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
);
const writer = fc.oneof(
  { arbitrary: tableStyle.map((style) => (rows: Place[]) => writeTable(rows, style)), weight: 3 },
  jsonWriter,
);
const files = fc.tuple(places, writer, encoder).map(([rows, write, encode]) => ({ rows, text: write(rows), encode }));

/** Any input gives a result that an index accepts, or one of our own errors, fit to print. */
function expectReadOrRefused(input: Uint8Array | string): void {
  let parsed;
  try {
    parsed = parsePoints(input);
  } catch (error) {
    expect(error).toBeInstanceOf(HereaboutsError);
    expect((error as Error).message).not.toMatch(/\p{Cc}/u);
    return;
  }
  expect(PointIndex.from(parsed, { backend: 'js' }).size).toBe(parsed.properties.length);
}

describe('random files', () => {
  it('give back the places that were written, in any style', () => {
    const property = fc.property(files, ({ rows, text, encode }) => {
      const { points, properties, skipped } = parsePoints(encode(text));
      expect(skipped).toEqual([]);
      expect(properties.map(({ name }, id) => ({ name, lon: points[2 * id], lat: points[2 * id + 1] }))).toEqual(rows);
    });
    fc.assert(property, RUNS);
  });

  it('are read or clearly refused after any damage', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(20), fc.uint8Array({ maxLength: 3 })), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(files, edits, ({ text, encode }, changes) => {
      const bytes = [...encode(text)];
      for (const [at, removed, added] of changes) bytes.splice(at % (bytes.length + 1), removed, ...added);
      expectReadOrRefused(Uint8Array.from(bytes));
    });
    fc.assert(property, RUNS);
  });

  it('are read or clearly refused whatever their structure', () => {
    const words = [
      'lon',
      'lat',
      'x',
      'y',
      'type',
      'Feature',
      'Point',
      'MultiPoint',
      'geometry',
      'coordinates',
      'features',
    ];
    const word = fc.constantFrom(...words, 'properties', 'columns', 'data', '__proto__', 'toString', '1.5', '1, 2', '');
    const { value } = fc.letrec((self) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(word, fc.constantFrom(null, true, 0, 1.5, 200, 1e200)),
        fc.array(self('value'), { maxLength: 3 }),
        fc.array(fc.tuple(word, self('value')), { maxLength: 4 }).map(Object.fromEntries),
      ),
    }));
    const soup = fc.array(
      fc.oneof(word, pieces(',', ';', '\n', '"', ' ', '°', 'N', 'W', '-', '7', '(', 'POINT(', '\x1b')),
      { maxLength: 30 },
    );
    const text = fc.oneof(
      value.map((root) => JSON.stringify(root)),
      soup.map((parts) => parts.join('')),
    );
    fc.assert(fc.property(text, expectReadOrRefused), RUNS);
  });
});
