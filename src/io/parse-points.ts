import { show } from '../checks/errors.js';
import { checkOptions } from '../checks/options.js';
import { checkChoice, checkCount, tagOf } from '../checks/values.js';
import { encodingNamed, toText } from './decode.js';
import { readDelimited } from './delimited.js';
import { refuseXml } from './file-kinds.js';
import { readItems } from './items.js';
import { jsonContent, looksLikeJson } from './json.js';
import { checkSize } from './limits.js';
import { badFile } from './messages.js';
import { FORMATS, type ParsedPoints, type ParseOptions, type Reading, type ReadOptions } from './types.js';

export const PARSE_OPTIONS = ['x', 'y', 'metric', 'format', 'encoding', 'decimal', 'strict', 'shapes'] as const;

/**
 * Reads the places in a CSV, TSV, GeoJSON, JSON or JSON Lines file, in time and memory linear in its size.
 * `readPoints` reads more formats. Pass bytes rather than text where you can, so that the encoding is detected.
 *
 * Throws a `HereaboutsError`: `BAD_FILE` for a file that is damaged or could mean two things, naming the option that
 * settles it, and `TOO_LARGE` past 256 MiB or 5 million rows.
 */
export function parsePoints(input: Uint8Array | ArrayBuffer | string, options?: ParseOptions): ParsedPoints {
  const content = checkInput(input);
  const reading = { options: checkParseOptions(options, PARSE_OPTIONS), notes: [] };
  checkSize(content.length);
  return parseText(toText(content, reading), reading);
}

/** Reads delimited text or JSON, once it is decoded. */
export function parseText(text: string, reading: Reading): ParsedPoints {
  if (!/\S/.test(text)) throw badFile('The file is empty.');
  refuseXml(text);
  const { format = looksLikeJson(text) ? 'json' : 'csv' } = reading.options;
  if (format === 'csv' || format === 'tsv') return readDelimited(text, reading);
  return readItems(jsonContent(text, format), reading);
}

export function checkInput(input: unknown): Uint8Array | string {
  if (typeof input === 'string') return input;
  if (tagOf(input) === 'ArrayBuffer') return new Uint8Array(input as ArrayBuffer);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  throw new TypeError(`input must be a file's content, as a Uint8Array or a string, got ${show(input)}.`);
}

export function checkParseOptions(given: ReadOptions | undefined, names: readonly (keyof ReadOptions)[]): ReadOptions {
  const options = checkOptions(given, names);
  const { metric, format, decimal, encoding, strict, shapes } = options;
  for (const axis of ['x', 'y'] as const) {
    const column = options[axis];
    if (column !== undefined && typeof column !== 'string') checkCount(column, `${axis}, unless a column's name,`, 1);
  }
  if (metric !== undefined) checkChoice(metric, 'metric', ['planar', 'geo']);
  if (format !== undefined) checkChoice(format, 'format', FORMATS);
  if (decimal !== undefined) checkChoice(decimal, 'decimal', ['.', ',']);
  if (shapes !== undefined) checkChoice(shapes, 'shapes', ['center']);
  if (encoding !== undefined) checkEncoding(encoding);
  if (strict !== undefined && typeof strict !== 'boolean') {
    throw new TypeError(`strict must be true or false, got ${show(strict)}.`);
  }
  return options;
}

export function checkEncoding(encoding: string): string {
  const name = typeof encoding === 'string' ? encodingNamed(encoding) : undefined;
  if (name) return name;
  const Failure = typeof encoding === 'string' ? RangeError : TypeError;
  throw new Failure(`encoding must be a name such as utf-8, windows-1252 or shift_jis, got ${show(encoding)}.`);
}
