import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { forAllAsync } from '../support/generators.js';
import { hereabouts, withFiles } from './run.js';

/** What becomes of a text, both as a column's name and as a value, in the places and in the rows of --from. */
async function cellsFor(text: unknown): Promise<string[][]> {
  const file = JSON.stringify([0, 1].map((x) => ({ x, y: 0, [`${text} z`]: text })));
  const { stdout } = await hereabouts('nearest - --from - --x x --y y --metric planar --format csv', file);
  return Papa.parse<string[]>(stdout, { delimiter: ',', newline: '\n', skipEmptyLines: true }).data;
}

describe('CSV output', () => {
  it.each([
    ['=1+1', "'=1+1"],
    ['+SUM(A1)', "'+SUM(A1)"],
    ['-2+3', "'-2+3"],
    ['- A1', "'- A1"],
    ['@home', "'@home"],
    ['\t =A1', "'=A1"],
    ['\u200b=A1', "'\u200b=A1"],
    ['＝A1', "'＝A1"],
    ['-12.5', '-12.5'],
    ['-12,5', '-12,5'],
    ['-1e-3', '-1e-3'],
    [-4, '-4'],
    ['a "b", c\nd', 'a "b", c\nd'],
    ['a\r=A1\x1b', 'a\\u000d=A1\\u001b'],
    [['a', 1], '["a",1]'],
  ])('writes %j as %j', async (text, cell) => {
    const [, row] = await cellsFor(text);
    expect([row[0], row[4]]).toEqual([cell, cell]);
  });

  it('keeps its shape and starts no formula, whatever the text', async () => {
    const texts = fc.string({ unit: fc.constantFrom(...'=+-@"\',;\t\r\n 1.aé\0'), maxLength: 6 });
    await forAllAsync(100, texts, async (text: string) => {
      const rows = await cellsFor(text);
      expect(rows.map((row) => row.length)).toEqual([8, 8, 8]);
      for (const cell of rows.flat()) expect(cell).toMatch(/^(?!\s*[=+\-@])|^[-+][\d.,]+$/);
    });
  });

  it('prefixes the names that clash, and never our own', async () => {
    const run = withFiles({ a: 'Name,rank,place_Name,x,y\nA,r,p,3,4', b: 'name,distance,x,y\nB,far,0,0' });
    expect((await run('nearest a --from b --format csv')).stdout).toBe(
      'name,from_distance,x,y,rank,place_place_Name,place_rank,place_Name,place_x,place_y,distance\nB,far,0,0,1,A,r,p,3,4,5\n',
    );
  });

  it('keeps a row that has no answer, and only the columns in --show', async () => {
    const run = withFiles({ a: 'name,kind,x,y\nA,k,3,4', b: 'who,x,y\nB,0,-9' });
    expect((await run('within a --from b --radius 1 --show kind --format csv')).stdout).toBe(
      'who,x,y,rank,kind,place_x,place_y,distance\nB,0,-9,,,,,\n',
    );
  });

  it('marks its text as UTF-8 if there is more than ASCII', async () => {
    const { stdout } = await hereabouts('nearest - --at 0,0 --format csv', 'name,x,y\nCafé,3,4');
    expect(stdout).toBe('\ufeffrank,name,x,y,distance\n1,Café,3,4,5\n');
  });

  it('has semicolons and decimal commas on request', async () => {
    const file = '[{"name":"a;b","price":1.25,"code":"1.2.3","x":-1.5,"y":2}]';
    const { stdout } = await hereabouts('nearest - --at 0,0 --format csv-semicolon', file);
    expect(stdout).toBe('rank;name;price;code;x;y;distance\n1;"a;b";1,25;1.2.3;-1,5;2;2,5\n');
  });
});
