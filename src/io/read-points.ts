// Tells a file's format by its content, and loads the reader for it.
import { checkCount } from '../checks/values.js';
import { toText } from './decode.js';
import { isGzip, isZip, xmlRoot } from './file-kinds.js';
import { checkSize } from './limits.js';
import { badFile } from './messages.js';
import { checkInput, checkParseOptions, PARSE_OPTIONS, parseText } from './parse-points.js';
import type { ParsedPoints, Reading, ReadOptions } from './types.js';

/** A server may gzip a file that is packed already. An archive can even hold itself. */
const MOST_PACKINGS = 3;

/**
 * Reads the places in an Excel workbook (.xlsx), a GPX, KML or KMZ file, or any file that `parsePoints` reads, also
 * when it is packed with gzip or ZIP. The format is told by the content. Time and memory are linear in the unpacked
 * size.
 *
 * Rejects with what `parsePoints` throws. The limit of 256 MiB applies to the unpacked bytes.
 */
export async function readPoints(
  input: Uint8Array | ArrayBuffer | string,
  options?: ReadOptions,
): Promise<ParsedPoints> {
  const content = checkInput(input);
  const checked = checkParseOptions(options, [...PARSE_OPTIONS, 'sheet']);
  const { sheet } = checked;
  if (sheet !== undefined && typeof sheet !== 'string') checkCount(sheet, "sheet, unless a sheet's name,", 1);
  return readContent(content, { options: checked, notes: [] });
}

/** `readPoints` for checked arguments, with progress. */
export async function readContent(input: Uint8Array | string, reading: Reading): Promise<ParsedPoints> {
  let content = input;
  checkSize(content.length);
  for (let packings = 0; typeof content !== 'string' && (isGzip(content) || isZip(content)); packings++) {
    if (packings === MOST_PACKINGS) throw badFile('The file is packed many times over. Unpack it first.');
    if (isGzip(content)) {
      content = (await import('./packed/gzip.js')).gunzip(content);
      continue;
    }
    const archive = await (await import('./packed/archive.js')).Archive.open(content);
    if (archive.isWorkbook()) return (await import('./xlsx/read-workbook.js')).readWorkbook(archive, reading);
    if (archive.kmlFiles().length > 0) return (await import('./xml/kml.js')).readKmz(archive, withoutSheets(reading));
    content = await archive.unpack(archive.onlyDataFile());
  }
  return readText(toText(content, reading), withoutSheets(reading));
}

async function readText(text: string, reading: Reading): Promise<ParsedPoints> {
  const root = xmlRoot(text);
  if (root === 'gpx') return (await import('./xml/gpx.js')).readGpx(text, reading);
  if (root === 'kml') return (await import('./xml/kml.js')).readKml([text], reading);
  return parseText(text, reading);
}

function withoutSheets(reading: Reading): Reading {
  if (reading.options.sheet !== undefined) {
    reading.notes.push('The file is not a workbook, so the `sheet` option was not used.');
  }
  return reading;
}
