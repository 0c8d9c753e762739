// From bytes to text with plain line ends. Nothing later knows about encodings.
// Node's own decoders differ from the standard's in most code pages. In a browser, this is the browser's decoder.
import { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { headOf, refuseOtherKinds } from './file-kinds.js';
import { badFile, lineAt } from './messages.js';
import type { Reading } from './types.js';

/** What Windows, Python and Java call the code pages that the standard knows by other names. */
const ALIASES: [name: RegExp, encoding: string][] = [
  [/^(?:(?:cp|ms|windows)932|shiftjis)$/, 'shift_jis'],
  [/^(?:cp|ms|windows)936$/, 'gbk'],
  [/^(?:(?:cp|ms)949|uhc|euckr)$/, 'euc-kr'],
  [/^(?:cp|ms|windows)950$/, 'big5'],
  [/^(?:cp|ms)874$/, 'windows-874'],
  [/^(?:cp65001|utf8sig)$/, 'utf-8'],
  [/^macroman$/, 'macintosh'],
  [/^maccyrillic$/, 'x-mac-cyrillic'],
];

const BYTE_ORDER_MARKS: [mark: string, encoding: string][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** What other code pages look like as Windows-1252: long runs of accents, rare signs, capitals inside words. */
const NOT_WESTERN = /[^ -~\s]{4}|[\x80-\x9f‚ƒ†‡ˆ‰‹›˜Ÿ¤¦¨¬¯¸]|[a-z][ŠŒŽ¥¾¼£]|[³¹¿±][a-z]/g;

/** The standard's name for an encoding, if it has a decoder. */
export function encodingNamed(label: string): string | undefined {
  const [dashed, bare] = ['-', ''].map((joint) => label.trim().toLowerCase().replace(/[-_ ]/g, joint));
  const alias = ALIASES.find(([name]) => name.test(bare))?.[1];
  const name = alias ?? normalizeEncoding(label) ?? normalizeEncoding(dashed) ?? normalizeEncoding(bare);
  return name && name !== 'replacement' ? name : undefined;
}

export function toText(input: Uint8Array | string, reading: Reading): string {
  let text = typeof input === 'string' ? input : decode(input, reading);
  // A byte-order mark in front, and the end-of-file mark of DOS behind.
  text = text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
  if (text.includes('\r')) text = text.replace(/\r\r?\n|\r/g, '\n');
  return withoutCodeFence(text);
}

function decode(bytes: Uint8Array, { options, notes }: Reading): string {
  const head = headOf(bytes);
  refuseOtherKinds(head);

  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1];
  const encoding = marked ?? encodingNamed(options.encoding ?? '') ?? unmarkedUtf16(head) ?? declaredByXml(head);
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
  return new TextDecoder(encoding).decode(bytes);
}

/** Many writers declare UTF-8 or UTF-16 whatever they write, so those two are judged by the bytes. */
function declaredByXml(head: string): string | undefined {
  const declared = encodingNamed(/^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)/.exec(head)?.[1] ?? '');
  return declared?.startsWith('utf-') ? undefined : declared;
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
