import { escapeControls } from '../io/messages.js';

/** The standard streams, as far as the command needs them. */
export interface Terminal {
  stdin: AsyncIterable<Uint8Array>;
  stdout: { write(text: string): unknown };
  stderr: { write(text: string): unknown; isTTY?: boolean };
}

/** A mistake in the arguments, as opposed to one in the file. */
export class UsageError extends Error {}

const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}]/u;
const ASCII = /^[ -~]*$/;

/** One line that a terminal or an XML parser shows and does not obey. */
export function plainText(text: string): string {
  // Direction overrides would reorder the rest of the line. Lone surrogates and U+FFFE and up are not valid XML.
  const inert = text.replace(/[\u202a-\u202e\u2066-\u2069\ufffe\uffff]|\p{Cs}/gu, '\ufffd');
  return escapeControls(inert.replace(/[\t\n\r\u2028\u2029]+/g, ' ').normalize());
}

/** A message of the library, with its option names spelled as flags. */
export function withFlags(message: string): string {
  return message.replace(/`(x|y|metric|encoding|decimal)`/g, '--$1').replace('its timeLimit', 'its --time-limit');
}

export function note(terminal: Terminal, message: string): void {
  terminal.stderr.write(`note: ${plainText(message)}\n`);
}

/** Cuts text to at most `limit` terminal columns, and says how many it takes. */
export function fit(text: string, limit: number): { text: string; width: number } {
  if (text.length <= limit && ASCII.test(text)) return { text, width: text.length };
  let kept = '';
  let width = 0;
  let beforeLast = { text: '…', width: 1 };
  for (const { segment } of new Intl.Segmenter().segment(text.slice(0, 16 * limit))) {
    if (width < limit) beforeLast = { text: `${kept}…`, width: width + 1 };
    width += WIDE.test(segment) ? 2 : 1;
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
