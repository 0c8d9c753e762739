import { show } from '../checks/errors.js';
import { checkOptions } from '../checks/options.js';
import { checkChoice, checkCount } from '../checks/values.js';
import { toText } from './decode.js';
import { readDelimited } from './delimited.js';
import { readItems } from './items.js';
import { jsonItems, looksLikeJson } from './json.js';
import { checkSize } from './limits.js';
import { badFile } from './messages.js';
import { FORMATS, type ParsedPoints, type ParseOptions, type Reading } from './types.js';

const OPTIONS = ['x', 'y', 'metric', 'format', 'encoding', 'decimal', 'strict'] as const;

/**
 * Reads the places in a CSV, TSV, GeoJSON, JSON or JSON Lines file, in time and memory linear in its size.
 * Pass bytes rather than text where you can, so that the encoding is detected.
 *
 * Throws a `HereaboutsError`: `BAD_FILE` for a file that is damaged or could mean two things, naming the option that
 * settles it, and `TOO_LARGE` past 256 MiB or 5 million rows.
 */
export function parsePoints(input: Uint8Array | ArrayBuffer | string, options?: ParseOptions): ParsedPoints {
  return readPoints(checkInput(input), { options: checkParseOptions(options), notes: [] });
}

/** `parsePoints` for checked arguments, with progress. */
export function readPoints(input: Uint8Array | string, reading: Reading): ParsedPoints {
  checkSize(input.length);
  const text = toText(input, reading);
  if (!/\S/.test(text)) throw badFile('The file is empty.');
  if (/^\s*<(?:\?xml|!doctype|html|kml|gpx|osm)\b/i.test(text.slice(0, 1000))) {
    throw badFile('The file is XML or a web page. Convert KML, GPX and the like to GeoJSON or CSV.');
  }
  const { format = looksLikeJson(text) ? 'json' : 'csv' } = reading.options;
  if (format === 'csv' || format === 'tsv') return readDelimited(text, reading);
  return readItems(jsonItems(text, format), reading);
}

function checkInput(input: unknown): Uint8Array | string {
  if (typeof input === 'string') return input;
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  throw new TypeError(`input must be a file's content, as a Uint8Array or a string, got ${show(input)}.`);
}

function checkParseOptions(given: ParseOptions | undefined): ParseOptions {
  const options = checkOptions(given, OPTIONS);
  const { metric, format, decimal, encoding, strict } = options;
  for (const axis of ['x', 'y'] as const) {
    const column = options[axis];
    if (column !== undefined && typeof column !== 'string') checkCount(column, `${axis}, unless a column's name,`, 1);
  }
  if (metric !== undefined) checkChoice(metric, 'metric', ['planar', 'geo']);
  if (format !== undefined) checkChoice(format, 'format', FORMATS);
  if (decimal !== undefined) checkChoice(decimal, 'decimal', ['.', ',']);
  if (encoding !== undefined) checkEncoding(encoding);
  if (strict !== undefined && typeof strict !== 'boolean') {
    throw new TypeError(`strict must be true or false, got ${show(strict)}.`);
  }
  return options;
}

export function checkEncoding(encoding: string): string {
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    const Failure = typeof encoding === 'string' ? RangeError : TypeError;
    throw new Failure(`encoding must be a name such as utf-8, windows-1252 or shift_jis, got ${show(encoding)}.`);
  }
}
