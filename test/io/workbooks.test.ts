import { describe, expect, it } from 'vitest';
import { readPoints } from '../../src/io/index.js';
import { badFile, tooLarge } from './bad-file.js';
import { type Cell, workbook, workbookParts, type WorkbookStyle, zip } from './writers.js';

const HEADER = ['name', 'lat', 'lon'];
const ROWS = [
  ['Café & Co', 48.85, 2.35],
  ['Madrid', 40.4, -3.7],
];
const TABLE = [HEADER, ...ROWS];
const READ = {
  points: Float64Array.of(2.35, 48.85, -3.7, 40.4),
  properties: [{ name: 'Café & Co' }, { name: 'Madrid' }],
  metric: 'geo',
  skipped: [],
};
const formula = (stored: string, attributes = '') => ({ attributes, xml: `<f>A1+1</f>${stored}` });

describe('a workbook', () => {
  it.each<[string, Cell[][], WorkbookStyle?]>([
    ['shared strings', TABLE],
    ['inline strings', TABLE, { inlineStrings: true }],
    ['cells without addresses', TABLE.map((row) => [null, ...row]), { unaddressed: true }],
    ['a namespace prefix', TABLE, { prefix: 'x' }],
    ['title rows', [['Our places'], ['Exported', 2026], [], ...TABLE]],
    ['a table away from the corner', [[], [], ...TABLE.map((row) => [...Array(30).fill(null), ...row])]],
    ['blank rows between', [HEADER, ROWS[0], [], [' '], ROWS[1]]],
    ['numbers as text', [HEADER, ['Café & Co', '48,85', ' 2.35 '], ['Madrid', 40.4, "3°42'W"]]],
    ['one column of positions', [['name', 'lat, lon'], ...ROWS.map(([name, lat, lon]) => [name, `${lat}, ${lon}`])]],
    ['formulas', [HEADER, [formula('<v>Café &amp; Co</v>', 't="str"'), formula('<v>4.885E1</v>'), 2.35], ROWS[1]]],
  ])('is read with %s', async (_, rows, style) => {
    const { notes, ...read } = await readPoints(await workbook({ Places: rows }, style));
    expect(read).toEqual(READ);
    expect(notes.filter((note) => !/taken for the header/.test(note))).toEqual([]);
  });

  it('numbers skipped rows as the sheet does, and gives short rows every column', async () => {
    const failed = { attributes: 't="e"', xml: '<v>#N/A</v>' };
    const rows = [
      ['Title'],
      [],
      [...HEADER, 'seats'],
      ['a', failed, 1],
      [],
      ['b'],
      ['c', 1, 2],
      ['d', 3, 4, 30, 'aside'],
    ];
    const { skipped, properties } = await readPoints(await workbook({ Places: rows }));
    expect(skipped).toEqual([
      { row: 4, reason: '"lat" is "#N/A", which is not a coordinate' },
      { row: 6, reason: '"lon" is empty' },
    ]);
    expect(properties).toEqual([
      { name: 'c', seats: '', 'column 5': '' },
      { name: 'd', seats: 30, 'column 5': 'aside' },
    ]);
  });

  it.each<[string | number, number, unknown, boolean?]>([
    [14, 45429, '2024-05-17'],
    [14, 43967, '2024-05-17', true],
    [14, 1, '1900-01-01'],
    [22, 45429.395833333336, '2024-05-17T09:30:00'],
    ['[$-407]d\\.\\ mmmm\\ yyyy;@', 45429, '2024-05-17'],
    [20, 0.3958333333333333, '09:30'],
    ['h:mm AM/PM', 0.75, '18:00'],
    ['[h]:mm:ss', 1.0001736111111112, '24:00:15'],
    ['00000', 501, '00501'],
    ['0.00" days"', 2.5, 2.5],
    ['#,##0\\ \\m;[Red]General', 1200, 1200],
    ['0.00E+00', 1200, 1200],
    ['[h]°mm\\\'ss\\"', 2, 48],
  ])('reads the format %s of %d as %j', async (format, stored, value, date1904) => {
    const cell = { attributes: 's="1"', xml: `<v>${stored}</v>` };
    const file = await workbook(
      {
        Places: [
          [...HEADER, 'value'],
          [...ROWS[0], cell],
        ],
      },
      { formats: [format], date1904 },
    );
    expect((await readPoints(file)).properties[0].value).toBe(value);
  });

  it('joins the runs of rich text, without its pronunciation, and reads booleans', async () => {
    const xml = '<is><r><t>東</t></r><r><rPr><b/></rPr><t>京_x000D_\nx</t></r><rPh><t>トウ</t></rPh></is>';
    const row = [{ attributes: 't="inlineStr"', xml }, 1, 2, { attributes: 't="b"', xml: '<v>1</v>' }];
    const { properties } = await readPoints(await workbook({ Places: [[...HEADER, 'open'], row] }));
    expect(properties).toEqual([{ name: '東京\nx', open: true }]);
  });

  it('says when formulas were never calculated', async () => {
    const { notes, skipped } = await readPoints(await workbook({ Places: [...TABLE, ['a', formula('<v/>'), 1]] }));
    expect([notes, skipped.length]).toEqual([[expect.stringMatching(/no stored result/)], 1]);
  });

  it('takes the columns by number, and a number cell whatever the decimal mark', async () => {
    const file = await workbook({
      Places: [
        ['a', 1.234, 5],
        ['b', 6, '7,5'],
      ],
    });
    const { points } = await readPoints(file, { x: 2, y: 3, metric: 'planar', decimal: ',' });
    expect([...points]).toEqual([1.234, 5, 6, 7.5]);
  });
});

describe('the sheet', () => {
  const sheets = {
    Empty: [],
    About: [['These are our places.']],
    Old: [HEADER, ['old', 1, 2]],
    Shops: TABLE,
    Depots: [HEADER, ['depot', 3, 4]],
  };
  const file = workbook(sheets, { hidden: ['Old'] });

  it('is the first visible one with positions, and a note names the others', async () => {
    const read = await readPoints(await file);
    expect(read).toMatchObject(READ);
    expect(read.notes).toEqual([expect.stringMatching(/"Shops" was read.*`sheet`.*"Empty", "About", "Depots"\./)]);
  });

  it.each(['Depots', 'depots', 5, '5'])('can be chosen as %j', async (sheet) => {
    expect(await readPoints(await file, { sheet })).toMatchObject({ properties: [{ name: 'depot' }], notes: [] });
  });

  it.each([
    ['Shop', /no sheet "Shop"\. Did you mean "Shops"\? It has "Empty"/],
    [6, /no sheet 6/],
    ['Empty', /"Empty" is empty/],
    ['About', /None of the columns/],
  ])('is refused as %j', async (sheet, message) => {
    await expect(readPoints(await file, { sheet })).rejects.toThrow(badFile(message));
  });

  it('must be a name or a number from 1, and means nothing to other files', async () => {
    await expect(readPoints(await file, { sheet: 0 })).rejects.toThrow(RangeError);
    expect((await readPoints('x,y\n1,2', { sheet: 1 })).notes).toEqual([expect.stringMatching(/not a workbook/)]);
  });
});

describe('the limits inside a workbook', () => {
  const far = (row: number, column: string) => `<row r="${row}"><c r="${column}${row}"><v>1</v></c></row>`;

  it('cost nothing for a cell in the last corner', async () => {
    const parts = workbookParts({ Places: TABLE });
    const sheet = parts['xl/worksheets/sheet1.xml'].replace('</sheetData>', `${far(1_048_576, 'XFD')}$&`);
    const read = await readPoints(await zip({ ...parts, 'xl/worksheets/sheet1.xml': sheet }));
    expect([read.points, read.skipped]).toEqual([READ.points, [{ row: 1_048_576, reason: '"lon" is empty' }]]);
  });

  it.each([
    ['16,384 columns', () => far(1, 'XFE')],
    ['50,000,000 cells', () => Array.from({ length: 3100 }, (_, i) => far(i + 1, 'XFD')).join('')],
    ['256 elements inside each other', () => '<row>'.repeat(300)],
  ])('refuse more than %s', async (limit, sheetData) => {
    await expect(readPoints(await workbook({ Places: sheetData() }))).rejects.toThrow(tooLarge(limit));
  });
});
