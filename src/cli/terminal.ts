import { escapeControls } from '../io/messages.js';

/** The standard streams, as far as the command needs them. */
export interface Terminal {
  stdin: AsyncIterable<Uint8Array>;
  stdout: { write(text: string, done?: (error?: Error | null) => void): unknown; isTTY?: boolean };
  stderr: { write(text: string): unknown; isTTY?: boolean };
}

/** How the flags for one file start: those for the places, or those for the second file. */
export type FlagPrefix = '--' | '--from-';

/** A mistake in the arguments, as opposed to one in the file. */
export class UsageError extends Error {}

export const CLEAR_LINE = '\r\x1b[K';

const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}]/u;
const ASCII = /^[ -~]*$/;
/** Most Latin, Greek, Cyrillic, Chinese, Japanese and Korean text, which can skip the slow segmenter. */
const NEVER_COMBINED = /^[ -\u02ff\u0370-\u0482\u2010-\u2027\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3]*$/;

/** One line that a terminal or an XML parser shows and does not obey. */
export function plainText(text: string): string {
  if (ASCII.test(text)) return text;
  // Direction overrides would reorder the rest of the line. Lone surrogates and U+FFFE and up are not valid XML.
  const inert = text.replace(/[\u202a-\u202e\u2066-\u2069\ufffe\uffff]|\p{Cs}/gu, '\ufffd');
  return escapeControls(inert.replace(/[\t\n\r\u2028\u2029]+/g, ' ').normalize());
}

/** A message of the library, with its option names spelled as flags. */
export function withFlags(message: string, prefix: FlagPrefix = '--'): string {
  return message
    .replace(/`(x|y|metric|encoding|decimal|sheet|shapes)`/g, `${prefix}$1`)
    .replace('`format`', `${prefix}input-format`)
    .replace(/\btimeLimit\b/, '--time-limit')
    .replace(/raise budget\b/, 'raise --budget')
    .replace(/another cacheDir\b/, 'another --cache-dir');
}

/** In a terminal it replaces any line of progress. */
export function note({ stderr }: Terminal, message: string): void {
  stderr.write(`${stderr.isTTY ? CLEAR_LINE : ''}note: ${plainText(message)}\n`);
}

/** The characters as a reader counts them: a letter with its accents is one, and so is a flag. */
export function characters(text: string): string[] {
  if (NEVER_COMBINED.test(text)) return text.split('');
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** Whether a character takes two columns of a terminal. */
export function isWide(character: string): boolean {
  return WIDE.test(character);
}

/** Cuts text to at most `limit` terminal columns, and says how many it takes. */
export function fit(text: string, limit: number): { text: string; width: number } {
  if (text.length <= limit && ASCII.test(text)) return { text, width: text.length };
  let kept = '';
  let width = 0;
  let beforeLast = { text: '…', width: 1 };
  for (const segment of characters(text.slice(0, 16 * limit))) {
    if (width < limit) beforeLast = { text: `${kept}…`, width: width + 1 };
    width += isWide(segment) ? 2 : 1;
    if (width > limit) return beforeLast;
    kept += segment;
  }
  return { text: kept, width };
}

/** "The place", "The 3 places". */
export function the(count: number, thing: string): string {
  return `The ${count === 1 ? thing : counted(count, thing)}`;
}

/** "1 place", "2,500 places". */
export function counted(count: number, thing: string): string {
  return `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`;
}
