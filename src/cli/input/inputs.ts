// Opens the one or two files of a question.
import { isDeepStrictEqual } from 'node:util';
import { isSameFile, readBytes } from '../files.js';
import { type Terminal, UsageError } from '../terminal.js';
import { select } from './conditions.js';
import { type DegreesHint, load } from './load.js';
import { type InputOptions, readOptionsOf } from './options.js';
import { Places, type Work } from './places.js';
import type { PointFile } from './point-file.js';
import { compareFiles } from './spots.js';

export interface Inputs {
  places: Places;
  from?: Rows;
  terminal: Terminal;
}

/** The rows of --from that pass --from-where. `file` is that of the places if both name the same rows. */
export interface Rows {
  file: PointFile;
  ids: number[];
}

export function checkInputOptions(options: InputOptions): void {
  if (options.from === undefined && (options.fromWhere || Object.keys(readOptionsOf(options, '--from-')).length > 0)) {
    throw new UsageError('The options that start with --from- are for the file in --from, which is missing.');
  }
}

export async function openInputs(
  path: string,
  options: InputOptions,
  terminal: Terminal,
  stats: Work | undefined,
): Promise<Inputs> {
  const { strict, where = [], fromWhere = [] } = options;
  const bytes = await readBytes(path, terminal);
  const reading = { ...readOptionsOf(options, '--'), strict };
  const degrees = degreesHint(options);
  const file = await load({ bytes, options: reading, prefix: '--', degrees }, terminal);
  const places = new Places(file, where, stats);
  if (options.from === undefined) return { places, terminal };

  const isSame = isSameFile(path, options.from);
  const fromReading = { ...(isSame ? reading : { strict }), ...readOptionsOf(options, '--from-') };
  let fromFile = file;
  if (!isSame || !isDeepStrictEqual(fromReading, reading)) {
    fromFile = await load(
      {
        bytes: isSame ? bytes : await readBytes(options.from, terminal),
        options: fromReading,
        prefix: '--from-',
        degrees: file.isOnGlobe ? (reading.metric ? 'certain' : degrees) : undefined,
      },
      terminal,
    );
    // Another spelling of the same sheet or columns still names the same rows.
    if (isSame && isDeepStrictEqual(fromFile.parsed.points, file.parsed.points)) fromFile = file;
    else compareFiles(file, fromFile);
  }
  const { ids } = select(fromFile, fromWhere, '--from-where');
  if (ids.length === 0) throw new UsageError('--from-where leaves no row of --from.');
  return { places, from: { file: fromFile, ids }, terminal };
}

/** Looks through the values of all flags for a `Spot` with a hemisphere or a `Length` with a unit. */
function degreesHint(options: object): DegreesHint {
  const values = Object.values(options).flat();
  if ('travel' in options || values.some((value) => value?.hasHemisphere)) return 'certain';
  return values.some((value) => value?.hasUnit) ? 'likely' : undefined;
}
