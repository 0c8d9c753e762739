// The router that --travel goes by, and the ways that it draws.
import type { Position } from '../../geometry/vector.js';
import { osrm, type Router, valhalla } from '../../travel/index.js';
import type { MapOptions } from '../../travel/node/index.js';
import { lineThrough } from '../outlines.js';
import { Progress } from '../progress.js';
import type { Context } from '../subcommand.js';
import { type Terminal, UsageError } from '../terminal.js';
import type { TravelOptions } from './options.js';

export async function openRouter({ places, terminal }: Context, options: TravelOptions): Promise<Router> {
  if (!places.file.isOnGlobe) {
    throw new UsageError('--travel needs longitude and latitude, but the file has planar x and y.');
  }
  const { map, cacheDir, topSpeed, maxCells } = options;
  const mode = options.travel!;
  if (map !== undefined) return routerOnMap(map, { mode, cacheDir }, terminal);
  const engine = options.osrm === undefined ? 'valhalla' : 'osrm';
  try {
    return { osrm, valhalla }[engine](options[engine]!, { mode, topSpeed, maxCells });
  } catch (error) {
    throw new UsageError(`--${engine}: ${(error as Error).message}`);
  }
}

async function routerOnMap(map: string, options: MapOptions, terminal: Terminal): Promise<Router> {
  // Loaded late, since it slows the start of every other run.
  const { openMap } = await import('../../travel/node/index.js');
  // Ctrl-C would otherwise end the process before the half-built tiles are removed.
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort(new Error("Stopped before the map's tiles were built."));
  process.once('SIGINT', interrupt);
  const progress = new Progress(terminal);
  try {
    return await openMap(map, {
      ...options,
      signal: interruption.signal,
      onProgress: ({ stage }) => progress.showNow(`Building the map's tiles: ${stage}`),
    });
  } finally {
    process.off('SIGINT', interrupt);
    progress.clear();
  }
}

/** The way along the streets. It is drawn straight if the router has none, since the times stand either way. */
export async function wayThrough(
  { places: { file } }: Context,
  router: Router,
  stops: Position[],
): Promise<Position[]> {
  const way = await router.path?.(stops, {}).catch((error: Error) => file.note(error.message));
  // A trip that stays in one spot has one position, which is no line.
  if (way && way.length > 1) return way;
  if (!way) file.note('Where the router gave no line for a way, it is drawn straight.');
  return lineThrough(file.metric, stops);
}
