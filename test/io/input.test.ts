import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { parsePoints } from '../../src/io/index.js';
import { badFile } from './bad-file.js';

const table = (name: string) => `lon,lat,name\r\n1.5,2.5,${name}\r\n`;
const bytes = (name: string) => Buffer.from(table(name), 'latin1');
const NAME = 'Café d’Œuf €5';

it('reads a buffer of another realm', () => {
  const buffer = runInNewContext('Uint8Array.from(bytes).buffer', { bytes: bytes('Mill') });
  expect(parsePoints(buffer)).toEqual(parsePoints(table('Mill')));
});

describe('encodings', () => {
  it.each(
    Object.entries({
      'UTF-8': Buffer.from(table(NAME)),
      'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${table(NAME)}`),
      'text with a byte-order mark': `\ufeff${table(NAME)}`,
      'UTF-16': Buffer.from(`\ufeff${table(NAME)}`, 'utf16le'),
      'big-endian UTF-16': Buffer.from(`\ufeff${table(NAME)}`, 'utf16le').swap16(),
      'UTF-16 without a mark': Buffer.from(table(NAME), 'utf16le'),
      'Windows-1252': bytes('Caf\xe9 d\x92\x8cuf \x805'),
      'a view into a larger buffer': Buffer.from(`junk${table(NAME)}`).subarray(4),
      'an ArrayBuffer': new TextEncoder().encode(table(NAME)).buffer,
    }),
  )('reads %s', (_, input) => {
    expect(parsePoints(input)).toMatchObject({ points: Float64Array.of(1.5, 2.5), properties: [{ name: NAME }] });
  });

  it('says when it assumed Windows-1252', () => {
    expect(parsePoints(bytes('M\xfcller')).notes).toEqual([expect.stringMatching(/windows-1252.*`encoding`/)]);
  });

  it.each([
    ['windows-1251', '\xcc\xee\xf1\xea\xe2\xe0', 'Москва'],
    ['windows-1250', '\xa3\xf3d\x9f', 'Łódź'],
    ['shift_jis', '\x93\x8c\x8b\x9e', '東京'],
    ['gbk', '\xb1\xb1\xbe\xa9', '北京'],
    ['macintosh', 'Caf\x8e', 'Café'],
    ['utf-8', 'Caf\xc3\xa9 M\xfcller', 'Café M\ufffdller'],
  ])('asks for the encoding of a file in %s', (encoding, raw, name) => {
    expect(() => parsePoints(bytes(raw))).toThrow(badFile(/Line 2 is not UTF-8.*`encoding`/));
    expect(parsePoints(bytes(raw), { encoding }).properties).toEqual([{ name }]);
  });

  it('names a file of another kind', () => {
    expect(() => parsePoints(Buffer.from('PK\x03\x04\x14\0'))).toThrow(badFile(/Excel/));
    expect(() => parsePoints(Uint8Array.of(0x1f, 0x8b, 8))).toThrow(badFile(/gzip/));
  });
});

describe('arguments', () => {
  it.each<[unknown, unknown, ErrorConstructor, RegExp]>([
    [[1, 2], undefined, TypeError, /input must be/],
    ['x,y', { delimiter: ';' }, TypeError, /Unknown option "delimiter"/],
    ['x,y', { metric: 'sphere' }, RangeError, /metric must be/],
    ['x,y', { format: 'xlsx' }, RangeError, /format must be/],
    ['x,y', { encoding: 'ansi' }, RangeError, /encoding must be/],
    ['x,y', { x: 0 }, RangeError, /1 or more/],
    ['x,y', { strict: 'yes' }, TypeError, /strict must be/],
  ])('refuses %j with %j', (input, options, type, message) => {
    const call = () => parsePoints(input as string, options as object);
    expect(call).toThrow(type);
    expect(call).toThrow(message);
  });
});

describe('limits', () => {
  it.each([
    ['256 MiB', () => new Uint8Array(256 * 2 ** 20 + 1)],
    ['16,384 columns', () => `x,y${',a'.repeat(16_383)}`],
    ['5,000,000 stray quotes', () => `x,y,name\n1,2,a\n3,4,"${'aaaaaaaa"'.repeat(6_000_000)}`],
    ['50,000,000 separators', () => '['.repeat(50_000_001)],
    ['15,000,000 separators', () => `x,y${',a'.repeat(1000)}${`\n1,2${','.repeat(1000)}`.repeat(15_000)}`],
    ['5,000,000 rows', () => `x,y\n${'1,2\n'.repeat(5_000_001)}`],
  ])('refuses more than %s', (limit, input) => {
    expect(() => parsePoints(input())).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE', message: expect.stringContaining(limit) }),
    );
  });
});
