import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readPoints } from '../../src/io/index.js';
import { badFile, tooLarge } from './bad-file.js';
import { gpx, kml, placemark, workbook, workbookParts, zip } from './writers.js';

const CSV = 'name,lon,lat\na,1,2\n';
const READ = { points: Float64Array.of(1, 2), properties: [{ name: 'a' }] };
const ROWS = [
  ['name', 'lon', 'lat'],
  ['a', 1, 2],
];

/** The archive with another unpacked size stated for its first file. */
function stating(size: number, archive: Buffer): Buffer {
  archive.writeUInt32LE(size, archive.indexOf('PK\x01\x02') + 24);
  return archive;
}

describe('gzip', () => {
  it.each<[string, () => string | Buffer | Promise<Buffer>]>([
    ['CSV', () => CSV],
    ['UTF-16', () => Buffer.from(`\ufeff${CSV}`, 'utf16le')],
    ['JSON', () => '[{"name":"a","lon":1,"lat":2}]'],
    ['GPX', () => gpx('<wpt lon="1" lat="2"><name>a</name></wpt>')],
    ['KML', () => kml(placemark('a', '1,2'))],
    ['KMZ', () => zip({ 'doc.kml': kml(placemark('a', '1,2')) })],
    ['a workbook', () => workbook({ Places: ROWS })],
    ['gzip', () => gzipSync(CSV)],
  ])('is read around %s', async (_, content) => {
    expect(await readPoints(gzipSync(await content()))).toMatchObject(READ);
  });

  it('is read to its last member, and with padding', async () => {
    const members = [CSV.slice(0, 15), '', CSV.slice(15)].map((part) => gzipSync(part));
    expect(await readPoints(Buffer.concat([...members, Buffer.alloc(100)]))).toMatchObject(READ);
  });

  it('is refused when cut short or changed', async () => {
    const stored = gzipSync(CSV, { level: 0 });
    const changed = Buffer.from(stored.toString('latin1').replace('a,1', 'a,7'), 'latin1');
    for (const bytes of [stored.subarray(0, -9), stored.subarray(0, 3), changed]) {
      await expect(readPoints(bytes)).rejects.toThrow(badFile(/gzip file is damaged/));
    }
  });

  it('stops at the limit, although each member is small', async () => {
    const members = Array(2000).fill(gzipSync(Buffer.alloc(2 ** 23)));
    await expect(readPoints(Buffer.concat(members))).rejects.toThrow(tooLarge('256 MiB when unpacked'));
  });
});

describe('a ZIP archive', () => {
  it.each([{}, { level: 0 }, { zip64: true }, { dataDescriptor: false }])(
    'gives its one data file, with %j',
    async (options) => {
      expect(await readPoints(await zip({ 'README.txt': 'Hello', 'data/a.csv': CSV }, options))).toMatchObject(READ);
    },
  );

  it.each<[string, () => Promise<Buffer>, RegExp]>([
    ['two tables', () => zip({ 'a.csv': CSV, 'b.csv': CSV }), /holds "a.csv", "b.csv"/],
    ['a shapefile', () => zip({ 'a.shp': '', 'a.dbf': '', 'a.txt': '' }), /shapefile.*ogr2ogr/],
    ['an OpenDocument sheet', () => zip({ mimetype: '', 'content.xml': '' }), /OpenDocument.*\.xlsx/],
    ['a password', () => zip({ 'a.csv': CSV }, { password: 'x', zipCrypto: true }), /password/],
    ['its end missing', async () => (await workbook({ Places: ROWS })).subarray(0, -40), /damaged or cut short/],
    ['a part missing', () => zip({ 'xl/workbook.xml': '<workbook/>' }), /part "xl\/_rels.*missing/],
    ['a size that it understates', async () => stating(100, await zip({ 'a.csv': CSV.repeat(1e5) })), /damaged/],
    [
      'a changed digit',
      async () =>
        Buffer.from((await zip({ 'a.csv': CSV }, { level: 0 })).toString('latin1').replace('a,1', 'a,7'), 'latin1'),
      /damaged/,
    ],
  ])('is refused with %s', async (_, file, message) => {
    await expect(readPoints(await file())).rejects.toThrow(badFile(message));
  });

  it.each([
    ['a table', { 'a.csv': CSV }],
    ['a KML file', { 'doc.kml': kml('') }],
    ['a sheet', workbookParts({ Places: ROWS })],
  ])('is refused for %s past the limit, before that is unpacked', async (_, files) => {
    await expect(readPoints(stating(2 ** 28 + 1, await zip(files)))).rejects.toThrow(tooLarge('256 MiB when unpacked'));
  });
});

describe('a format that is not read', () => {
  it.each([
    ['\0\0\x27\x0a\0\0', /shapefile.*ogr2ogr -t_srs EPSG:4326 \S+ places\.shp$/],
    ['\x03\x7e\x0c\x18\x03\0\0\0\xc1\0\x49\x01\0\0\0\0', /table of a shapefile.*ogr2ogr/],
    ['PAR1\x15\x04', /Parquet.*duckdb -c/],
    ['SQLite format 3\0', /GeoPackage.*ogr2ogr/],
    ['\xd0\xcf\x11\xe0\xa1', /\.xls .*Save it as \.xlsx/],
    ['<?xml version="1.0"?><osm/>', /OpenStreetMap.*ogr2ogr/],
    ['<!DOCTYPE html><html></html>', /web page/],
    [
      'easting,northing\n500000,4000000',
      /projected.*ogr2ogr -s_srs.* -oo "X_POSSIBLE_NAMES=easting" -oo "Y_POSSIBLE_NAMES=northing" /,
    ],
    ['lat,lon\n4000000,500000', /projected.* -oo "X_POSSIBLE_NAMES=lon" -oo "Y_POSSIBLE_NAMES=lat" /],
    ['geom\nSRID=3857;POINT(120 45)', /delete any "SRID=…;".*-s_srs EPSG:3857.* -oo "GEOM_POSSIBLE_NAMES=geom" /],
    ['$(exit)\nSRID=3857;POINT(120 45)', /-oo "GEOM_POSSIBLE_NAMES=COLUMN" /],
  ])('is named with its cure: %j', async (start, message) => {
    const bytes = Buffer.from(start, 'latin1');
    for (const input of [bytes, gzipSync(bytes)]) await expect(readPoints(input)).rejects.toThrow(badFile(message));
  });
});
