// The files in written/ hold made-up places, as saved by the program that each is named after.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readPoints } from '../../src/io/index.js';

const read = (name: string) =>
  readPoints(readFileSync(new URL(`written/${name}`, import.meta.url)), { shapes: 'center' });

const DATED = { kind: 'cafe', opened: '2024-05-17' };
const TYPED = { ...DATED, opens: '09:30', seats: 30 };
const FORMATTED = { ...TYPED, zip: '00501' };
const AS_TEXT = { kind: 'cafe', zip: '501', seats: '30' };

describe('a file from another program', () => {
  it.each<[string, object]>([
    // These three have a chart for their first sheet, a merged title, rich text, and formulas for the latitudes.
    ['libreoffice.xlsx', FORMATTED],
    ['xlsxwriter-1904.xlsx', FORMATTED],
    ['xlsxwriter-streamed.xlsx', FORMATTED],
    ['openpyxl.xlsx', FORMATTED],
    ['openpyxl-iso-dates.xlsx', TYPED],
    ['exceljs-streamed.xlsx', DATED],
    ['sheetjs.xlsx', DATED],
    ['write-excel-file.xlsx', DATED],
    ['gdal.xlsx', AS_TEXT],
    ['gdal.gpx', AS_TEXT],
    ['gdal.kml', { ...AS_TEXT, folder: 'base' }],
    ['gdal.kmz', AS_TEXT],
    ['gpsbabel.gpx', {}],
    ['gpsbabel.kml', { folder: 'Waypoints' }],
  ])('gives its places and their columns: %s', async (name, first) => {
    const { points, properties } = await read(name);
    expect([...points]).toEqual([2.35, 48.85, 139.69, 35.68, -179.9, -17.5]);
    expect(properties).toMatchObject([{ name: 'Café & Co <1>', ...first }, { name: '東京 "x"' }, { name: 'Fiji' }]);
  });

  it.each([
    ['gdal-route.gpx', [-179, -16]],
    ['gdal-track.gpx', [-179, -16]],
    // The same line across 180°, a square less one quarter, and a rectangle that is cut at 180°.
    ['gdal-shapes.kml', [-179, -16, 7 / 3, 7 / 3, -179, 1]],
  ])('gives the centers of its shapes: %s', async (name, centers) => {
    expect([...(await read(name)).points]).toEqual(centers.map((value) => expect.closeTo(value, 12)));
  });
});
