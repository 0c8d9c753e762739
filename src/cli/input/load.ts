// From a file's bytes to its points, with a word on all that was skipped or assumed.
import { HereaboutsError } from '../../checks/errors.js';
import { isGzip, isZip } from '../../io/file-kinds.js';
import { readContent } from '../../io/read-points.js';
import type { ParsedPoints, ReadOptions, SkippedRow } from '../../io/types.js';
import { Progress } from '../progress.js';
import { counted, type FlagPrefix, note, type Terminal, withFlags } from '../terminal.js';
import { PointFile } from './point-file.js';

const SKIPPED_ROWS_EXPLAINED = 3;
const SKIPPED_ROWS_LISTED = 30;
const SLOW_BYTES = 2 ** 21;
const SNIFFED_BYTES = 2 ** 16;

/**
 * What shows that plain x and y are degrees: a position or a flag of the globe does, and a length's unit suggests it.
 */
export type DegreesHint = 'certain' | 'likely' | undefined;

export interface Source {
  bytes: Buffer;
  options: ReadOptions;
  prefix: FlagPrefix;
  degrees: DegreesHint;
}

export async function load(source: Source, terminal: Terminal): Promise<PointFile> {
  const { prefix, bytes, options } = source;
  const isFrom = prefix === '--from-';
  const worded = (message: string): string => (isFrom ? '--from: ' : '') + withFlags(message, prefix);
  const reading = `Reading ${isFrom ? 'the --from file' : 'the places'}`;
  const read = (how: ReadOptions): Promise<ParsedPoints> =>
    new Progress(terminal).during(
      (show) =>
        readContent(bytes, {
          options: how,
          notes: [],
          onProgress: (rows) => show(`${reading}: ${counted(rows, 'row')}`),
        }),
      bytes.length > SLOW_BYTES ? reading : undefined,
    );

  try {
    const parsed = await (source.degrees && !options.metric ? preferDegrees(source, read) : read(options));
    for (const message of [...parsed.notes, ...describeSkipped(parsed.skipped)]) note(terminal, worded(message));
    if (parsed.properties.length === 0) throw new HereaboutsError('BAD_FILE', 'The file holds no places.');
    const traits = { owner: isFrom ? 'the --from file' : 'the file', mayHoldFeatures: mayHoldFeatures(bytes) };
    return new PointFile(parsed, { ...traits, prefix, decimal: options.decimal }, terminal);
  } catch (error) {
    throw error instanceof HereaboutsError ? new HereaboutsError(error.code, worded(error.message)) : error;
  }
}

/**
 * GIS tools export longitude and latitude as x and y. They are read so if the question asks for it and all rows fit.
 */
async function preferDegrees(
  { options, degrees }: Source,
  read: (options: ReadOptions) => Promise<ParsedPoints>,
): Promise<ParsedPoints> {
  const detecting = read(options);
  const detected = await detecting.catch(() => undefined);
  if (detected?.metric === 'geo') return detected;
  const geo = await read({ ...options, metric: 'geo' }).catch(() => undefined);
  if (!geo || (detected && geo.skipped.length > detected.skipped.length)) return detecting;
  if (degrees === 'likely' && geo.points.every(Number.isInteger)) return detecting;
  geo.notes.push('x and y were read as longitude and latitude. If they are not, set the `metric` option to planar.');
  return geo;
}

function describeSkipped(skipped: SkippedRow[]): string[] {
  if (skipped.length === 0) return [];
  const lines = skipped.slice(0, SKIPPED_ROWS_EXPLAINED).map(({ row, reason }) => `  Row ${row}: ${reason}.`);
  const others = skipped.slice(SKIPPED_ROWS_EXPLAINED, SKIPPED_ROWS_LISTED).map(({ row }) => row);
  const rest =
    skipped.length > SKIPPED_ROWS_LISTED ? ` and ${counted(skipped.length - SKIPPED_ROWS_LISTED, 'other')}` : '';
  if (others.length > 0) lines.push(`  Also ${others.length > 1 ? 'rows' : 'row'} ${others.join(', ')}${rest}.`);
  return [`Skipped ${counted(skipped.length, 'row')} without a usable position.`, ...lines];
}

function mayHoldFeatures(bytes: Buffer): boolean {
  // Without its zero bytes, UTF-16 reads like ASCII.
  const head = bytes.toString('latin1', 0, SNIFFED_BYTES).replaceAll('\0', '');
  return isGzip(bytes) || isZip(bytes) || head.includes('"Feature');
}
