// From bytes to text with plain line ends. Nothing later knows about encodings.
import { badFile, lineAt } from './messages.js';
import type { Reading } from './types.js';

const HEAD_BYTES = 512;

/** How other kinds of file start, read one byte a character. */
const OTHER_KINDS: [start: string, advice: string][] = [
  ['PK\x03\x04', 'an Excel workbook or a ZIP archive. Save the sheet as CSV, or unpack the archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook. Save the sheet as CSV'],
  ['\x1f\x8b', 'compressed with gzip. Unpack it first'],
  ['\0\0\x27\x0a', 'a shapefile. Convert it to GeoJSON or CSV'],
  ['SQLite format 3\0', 'a GeoPackage or SQLite database. Export it as GeoJSON or CSV'],
  ['PAR1\x15', 'a Parquet file. Export it as CSV'],
  ['%PDF-', 'a PDF document. Save its table as CSV'],
  ['\xff\xfe\0\0', 'in UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'in UTF-32. Save it as UTF-8'],
];

const BYTE_ORDER_MARKS: [mark: string, encoding: string][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** What other code pages look like as Windows-1252: long runs of accents, rare signs, capitals inside words. */
const NOT_WESTERN = /[^ -~\s]{4}|[\x80-\x9f‚ƒ†‡ˆ‰‹›˜Ÿ¤¦¨¬¯¸]|[a-z][ŠŒŽ¥¾¼£]|[³¹¿±][a-z]/g;

export function toText(input: Uint8Array | string, reading: Reading): string {
  let text = typeof input === 'string' ? input : decode(input, reading);
  // A byte-order mark in front, and the end-of-file mark of DOS behind.
  text = text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  if (text.includes('\r')) text = text.replace(/\r\r?\n|\r/g, '\n');
  return withoutCodeFence(text);
}

function decode(bytes: Uint8Array, { options, notes }: Reading): string {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  const other = OTHER_KINDS.find(([start]) => head.startsWith(start));
  if (other) throw badFile(`The file is ${other[1]}.`);

  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1];
  const encoding = marked ?? options.encoding ?? unmarkedUtf16(head);
  const text = decodeAs(encoding ?? 'utf-8', bytes);
  const damage = text.indexOf('\ufffd');
  if (damage === -1 || isValid(encoding ?? 'utf-8', bytes)) return text;

  const line = lineAt(text, damage);
  if (encoding) {
    notes.push(`Some bytes, the first on line ${line}, are not ${encoding} and were read as "\ufffd".`);
    return text;
  }
  if (head.includes('\0')) throw badFile('The file is not text. Save it as CSV or GeoJSON.');
  const western = decodeAs('windows-1252', bytes);
  if (isPartlyUtf8(text) || !looksWestern(western)) {
    throw badFile(
      `Line ${line} is not UTF-8, and the file does not say what it is. Set the \`encoding\` option: for example ` +
        'windows-1250 (Central European), windows-1251 (Cyrillic), windows-1252 (Western), macintosh, gbk, ' +
        'shift_jis or euc-kr. With utf-8, the stray bytes are replaced.',
    );
  }
  notes.push('The file is not UTF-8 and was read as windows-1252. If names look wrong, set the `encoding` option.');
  return western;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Node 20 reads windows-1252 as Latin-1, and so loses € and ’, unless it is streaming.
  return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
}

function isValid(encoding: string, bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Digits and separators in UTF-16 have a zero byte, always on the same side. */
function unmarkedUtf16(head: string): string | undefined {
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === '\0') zeros[i % 2]++;
  if (Math.max(...zeros) <= head.length / 4 || Math.min(...zeros) > head.length / 16) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Western text forms valid UTF-8 sequences only by rare accident. */
function isPartlyUtf8(text: string): boolean {
  return count(text, /[\x80-\ufffc]/g) * 20 > count(text, /\ufffd/g);
}

function looksWestern(text: string): boolean {
  return count(text, NOT_WESTERN) * 20 <= count(text, /[\x80-\uffff]/g);
}

function count(text: string, pattern: RegExp): number {
  let matches = 0;
  while (pattern.test(text)) matches++;
  return matches;
}

/** Text pasted from a chat or a README. The fence's line stays, empty, so that rows keep their numbers. */
function withoutCodeFence(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text);
  if (!opening) return text;
  const closing = text.lastIndexOf('\n```');
  const closed = closing !== -1 && text.slice(closing).trim() === '```';
  return text.slice(opening[0].length, closed ? closing : undefined);
}
