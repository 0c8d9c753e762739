import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { HereaboutsError, PointIndex } from '../../src/index.js';
import { parsePoints, readPoints } from '../../src/io/index.js';
import { seededRuns } from '../support/generators.js';
import { escapeXml, gpx, kml, placemark, workbookParts, zip } from './writers.js';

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
async function expectReadOrRefused(input: Uint8Array | string): Promise<void> {
  let parsed;
  try {
    parsed = await readPoints(input, { shapes: 'center' });
  } catch (error) {
    expect(error).toBeInstanceOf(HereaboutsError);
    expect((error as Error).message).not.toMatch(/\p{Cc}/u);
    return;
  }
  expect(PointIndex.from(parsed, { backend: 'js' }).size).toBe(parsed.properties.length);
}

const MORE_WORDS =
  'Polygon LineString GeometryCollection geometries crs name id way nodes center meta view fields rows latE7'.split(
    ' ',
  );

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(20), fc.uint8Array({ maxLength: 3 })), { minLength: 1, maxLength: 4 });

function damaged(file: Uint8Array, changes: [at: number, removed: number, added: Uint8Array][]): Uint8Array {
  const bytes = [...file];
  for (const [at, removed, added] of changes) bytes.splice(at % (bytes.length + 1), removed, ...added);
  return Uint8Array.from(bytes);
}

describe('random files', () => {
  it('give back the places that were written, in any style', () => {
    const property = fc.property(files, ({ rows, text, encode }) => {
      const { points, properties, skipped } = parsePoints(encode(text));
      expect(skipped).toEqual([]);
      expect(properties.map(({ name }, id) => ({ name, lon: points[2 * id], lat: points[2 * id + 1] }))).toEqual(rows);
    });
    fc.assert(property, seededRuns(400));
  });

  it('are read or clearly refused after any damage', async () => {
    const property = fc.asyncProperty(files, edits, ({ text, encode }, changes) =>
      expectReadOrRefused(damaged(encode(text), changes)),
    );
    await fc.assert(property, seededRuns(400));
  });

  it('are read or clearly refused whatever their structure', async () => {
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
    const word = fc.constantFrom(
      ...words,
      ...MORE_WORDS,
      'properties',
      'columns',
      'data',
      '__proto__',
      'toString',
      '1.5',
      '1, 2',
      '',
    );
    const { value } = fc.letrec((self) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(word, fc.constantFrom(null, true, 0, 1.5, 200, 1e200)),
        fc.array(self('value'), { maxLength: 3 }),
        fc.array(fc.tuple(word, self('value')), { maxLength: 4 }).map(Object.fromEntries),
      ),
    }));
    const soup = fc.array(
      fc.oneof(
        word,
        pieces(
          ',',
          ';',
          '\n',
          '"',
          ' ',
          '°',
          'N',
          'W',
          '-',
          '7',
          '(',
          'POINT(',
          'POLYGON((',
          ')',
          'SRID=3857;',
          '\t',
          '\x1b',
        ),
      ),
      { maxLength: 30 },
    );
    const text = fc.oneof(
      value.map((root) => JSON.stringify(root)),
      soup.map((parts) => parts.join('')),
    );
    await fc.assert(fc.asyncProperty(text, expectReadOrRefused), seededRuns(400));
  });
});

describe('random workbooks, GPX and KML files', () => {
  const sheetStyle = fc.record({
    inlineStrings: fc.boolean(),
    unaddressed: fc.boolean(),
    prefix: fc.constantFrom('', 'x'),
    margin: fc.nat(3),
    asText: fc.boolean(),
  });
  const toKml = (rows: Place[]) => kml(rows.map(({ name, lon, lat }) => placemark(name, `${lon},${lat},0`)).join('\n'));
  const toGpx = (rows: Place[]) =>
    gpx(
      rows.map(({ name, lon, lat }) => `<wpt lat="${lat}" lon="${lon}"><name>${escapeXml(name)}</name></wpt>`).join(''),
    );
  /** The files of an archive, or one file under no name. */
  const partsWriter = fc.oneof(
    fc.constantFrom<(rows: Place[]) => Record<string, string>>(
      (rows) => ({ '': toKml(rows) }),
      (rows) => ({ '': toGpx(rows) }),
      (rows) => ({ 'places.kml': toKml(rows) }),
    ),
    sheetStyle.map(({ margin, asText, ...style }) => (rows: Place[]) => {
      const table = [['name', 'lon', 'lat'], ...rows.map(({ name, lon, lat }) => [name, lon, asText ? `${lat}` : lat])];
      const moved = [...Array(margin).fill([]), ...table.map((row) => [...Array(margin).fill(null), ...row])];
      return workbookParts({ Empty: [], Places: moved }, { ...style, formats: [14, '00000'] });
    }),
  );
  const pack = async (parts: Record<string, string | Uint8Array>) =>
    '' in parts ? Buffer.from(parts['']) : zip(parts, { level: 0 });

  it('give back the places that were written', async () => {
    const property = fc.asyncProperty(places, partsWriter, fc.boolean(), async (rows, write, gzipped) => {
      const file = await pack(write(rows));
      const { points, properties } = await readPoints(gzipped ? gzipSync(file) : file);
      expect(properties.map(({ name = '' }, id) => ({ name, lon: points[2 * id], lat: points[2 * id + 1] }))).toEqual(
        rows,
      );
    });
    await fc.assert(property, seededRuns(400));
  });

  it('are read or clearly refused after damage to the packing or to a part', async () => {
    const property = fc.asyncProperty(places, partsWriter, edits, fc.nat(9), async (rows, write, changes, target) => {
      const parts: Record<string, string> = write(rows);
      const names = Object.keys(parts);
      const name = names[target % names.length];
      if (target < 8)
        return expectReadOrRefused(await pack({ ...parts, [name]: damaged(Buffer.from(parts[name]), changes) }));
      return expectReadOrRefused(damaged(target === 8 ? await pack(parts) : gzipSync(await pack(parts)), changes));
    });
    await fc.assert(property, seededRuns(400));
  });

  it('are read or clearly refused whatever their elements', async () => {
    const tags =
      `wpt rte trk trkseg trkpt Placemark Folder Point Polygon LinearRing Track Location coordinates coord latitude
      ExtendedData Data value name __proto__ constructor row c v f t`.split(/\s+/);
    const attributes = fc.constantFrom(
      '',
      ' lat="1" lon="2"',
      ' name="toString"',
      ' r="B2" s="1"',
      ' r="-1" t="s"',
      ' s="length"',
      ' t="d"',
    );
    const { element } = fc.letrec<{ element: string }>((self) => ({
      element: fc.oneof(
        { maxDepth: 5 },
        pieces('1', ',', ' ', '1e999', '-', 'lat', '&#27;'),
        fc
          .tuple(fc.constantFrom(...tags), attributes, fc.array(self('element'), { maxLength: 4 }))
          .map(([tag, more, children]) => `<${tag}${more}>${children.join('')}</${tag}>`),
      ),
    }));
    const wrapper = fc.constantFrom<(xml: string) => string | Promise<Buffer>>(
      gpx,
      (xml) => kml(`<Placemark>${xml}</Placemark>`),
      (xml) => pack(workbookParts({ Places: `<row><c s="1">${xml}</c>${xml}</row>${xml}` }, { formats: [14] })),
    );
    await fc.assert(
      fc.asyncProperty(element, wrapper, async (xml, wrap) => expectReadOrRefused(await wrap(xml))),
      seededRuns(400),
    );
  });

  it('are read or clearly refused whatever WKB they hold', async () => {
    const word = fc.constantFrom(
      '01',
      '00',
      '01000000',
      '02000000',
      '03000020',
      '06000000',
      '07000000',
      'ffffffff',
      '000000000000f03f',
      '000000000000f87f',
    );
    const cell = fc
      .array(word, { minLength: 5, maxLength: 30 })
      .map((words) => `geom\nPOINT(1 2)\n01${words.join('')}`);
    await fc.assert(fc.asyncProperty(cell, expectReadOrRefused), seededRuns(400));
  });
});
