// Runs Valhalla's programs to turn a map into its settings and its tiles, both in one folder.
import { readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { HereaboutsError } from '../../checks/errors.js';
import { ProgramFailed, runProgram } from './run-program.js';
import type { Config, ValhallaPackage } from './valhalla-package.js';

/** How far the building of a map's tiles has come. */
export interface MapProgress {
  /** What is being done, in a few words, such as "Reading ways". */
  stage: string;
  /** The share of the stages that are done, from 0 to 1. They differ in length. */
  fraction: number;
}

export interface Build {
  valhalla: ValhallaPackage;
  map: string;
  onProgress: ((progress: MapProgress) => void) | undefined;
  signal: AbortSignal | undefined;
}

const DEFAULTS_FILE = 'defaults.json';

/** Each stage, and the words in the builder's log that begin it. */
const STAGES = [
  ['Reading ways', 'Parsing ways'],
  ['Reading relations', 'Parsing relations'],
  ['Reading nodes', 'Parsing nodes'],
  ['Building the graph', 'Creating graph edges'],
  ['Working out speeds and turns', 'Enhancing local graph'],
  ['Ranking roads', 'HierarchyBuilder'],
  ['Adding shortcuts', 'Creating shortcuts'],
  ['Adding turn restrictions', 'Adding complex turn restrictions'],
  ['Checking tiles', 'Validating'],
];

/** The settings for the tiles in a folder, wherever it has been moved to. */
export async function configOf(folder: string, logging: 'std_out' | ''): Promise<Config> {
  const config: Config = JSON.parse(await readFile(join(folder, DEFAULTS_FILE), 'utf8'));
  config.logging = { type: logging, color: false };
  // The defaults name files under /data, which would make the tiles depend on more than the map.
  const absent = join(folder, 'absent');
  Object.assign(config.mjolnir, { tile_dir: join(folder, 'tiles'), tile_extract: '', traffic_extract: '' });
  Object.assign(config.mjolnir, { admin: absent, timezone: absent, landmarks: absent, transit_dir: absent });
  config.additional_data.elevation = absent;
  // One plain search for each source. By car it is about ten times as fast as the default on a town's map.
  config.thor.source_to_target_algorithm = 'timedistancematrix';
  // Lets a request exclude ferries.
  config.service_limits.allow_hard_exclusions = true;
  return config;
}

export async function buildTiles(folder: string, build: Build): Promise<void> {
  const { valhalla, map, onProgress, signal } = build;
  onProgress?.({ stage: 'Starting', fraction: 0 });
  await writeFile(join(folder, DEFAULTS_FILE), await defaultConfig(build));
  // The builder tells the format by the name, and would read some names as options or as URLs.
  const [input, settings] = ['map.osm.pbf', 'build.json'].map((name) => join(folder, name));
  await symlink(resolve(map), input);
  await writeFile(settings, JSON.stringify(await configOf(folder, 'std_out')));

  let reached = -1;
  const onLine = (line: string): void => {
    const at = STAGES.findIndex(([, words]) => line.includes(`] ${words}`));
    if (at <= reached) return;
    reached = at;
    onProgress?.({ stage: STAGES[at][0], fraction: (at + 1) / (STAGES.length + 1) });
  };
  try {
    await runProgram(valhalla.tileBuilder, ['--config', settings, input], { cwd: folder, signal, onLine });
  } catch (error) {
    throw error instanceof ProgramFailed ? explain(error, map) : error;
  }
  await Promise.all([rm(input), rm(settings)]);
}

async function defaultConfig({ valhalla, signal }: Build): Promise<string> {
  const lines: string[] = [];
  try {
    await runProgram('python3', [valhalla.configScript], { signal, onLine: (line) => lines.push(line) });
  } catch (cause) {
    if (!(cause instanceof ProgramFailed)) throw cause;
    const message = `Valhalla writes its settings with Python 3, which failed (${cause.message}); install python3.`;
    throw new HereaboutsError('UNSUPPORTED', message, { cause });
  }
  return lines.join('\n');
}

function explain(cause: ProgramFailed, map: string): HereaboutsError {
  const name = JSON.stringify(map);
  const badMap = (problem: string): HereaboutsError =>
    new HereaboutsError('BAD_FILE', `${name} ${problem}.`, { cause });
  if (/unsorted/i.test(cause.message)) return badMap('is not sorted; sort it with `osmium sort`');
  // With no road to write, the builder misses a file of its own.
  if (/\.bin: No such file/.test(cause.message)) return badMap('has no roads or paths');
  if (/PBF error|uncompress|exception$/.test(cause.message)) {
    return badMap(`is not an .osm.pbf map, or is cut short or damaged (${cause.message})`);
  }
  const what = cause.endedBy === 'SIGKILL' ? 'was killed, perhaps for lack of memory' : `failed: ${cause.message}`;
  return new HereaboutsError('ROUTER_FAILED', `Building the tiles of ${name} ${what}.`, { cause });
}
