import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HereaboutsError, show } from '../../checks/errors.js';
import { checkOptions, checkSignal } from '../../checks/options.js';
import { checkFunction } from '../../checks/values.js';
import { chunks, splitBlock, type Block } from '../blocks.js';
import type { Router } from '../router.js';
import { checkMode, fieldsOf, fromKmPerHour, type TravelMode } from '../routers/engine.js';
import { streetRouter } from '../routers/street-router.js';
import {
  refusalFor,
  VALHALLA_MAX_CELLS,
  VALHALLA_TOP_SPEEDS,
  valhallaProtocol,
  type ValhallaCall,
} from '../routers/valhalla-protocol.js';
import { configOf, type MapProgress } from './build-tiles.js';
import { cachedTiles, defaultCacheDir } from './tile-cache.js';
import { loadValhalla, type Actor } from './valhalla-package.js';

/** The options of `openMap`. */
export interface MapOptions {
  mode: TravelMode;
  /** Where tiles are kept. The default is `hereabouts` in `$XDG_CACHE_HOME` or `~/.cache`. */
  cacheDir?: string | URL;
  /** Called at each stage of building the tiles, and not at all if they were kept. */
  onProgress?: (progress: MapProgress) => void;
  /** Stops the build, which then rejects with the signal's reason and leaves nothing behind. */
  signal?: AbortSignal;
}

const OPTIONS = ['mode', 'cacheDir', 'onProgress', 'signal'] as const;

/**
 * By folder of tiles, for the life of the process. Valhalla's threads know an actor by its address, so a new one that
 * took the place of a collected one would answer from the old one's map.
 */
const ACTORS = new Map<string, Actor>();

/**
 * A door-to-door router on an .osm.pbf map, with Valhalla in this process. The first call for a map builds its tiles,
 * which takes seconds for a town. Later calls, for any mode, only read the file to recognise it.
 */
export async function openMap(file: string | URL, options: MapOptions): Promise<Required<Router>> {
  const map = readPath(file, 'file');
  const given = checkOptions(options, OPTIONS);
  const mode = checkMode(given.mode);
  const cacheDir = resolve(given.cacheDir === undefined ? defaultCacheDir() : readPath(given.cacheDir, 'cacheDir'));
  const onProgress = given.onProgress === undefined ? undefined : checkFunction(given.onProgress, 'onProgress');
  const signal = checkSignal(given.signal);
  signal?.throwIfAborted();

  const valhalla = loadValhalla();
  const folder = await cachedTiles(cacheDir, { valhalla, map, onProgress, signal });
  const config = await configOf(folder, '');
  const actor = ACTORS.get(folder) ?? new valhalla.Actor(config);
  ACTORS.set(folder, actor);
  const engine = { ...valhallaProtocol(callOf(actor), mode), concurrency: 1, split: splitForward };
  return streetRouter(engine, fromKmPerHour(VALHALLA_TOP_SPEEDS[mode]), VALHALLA_MAX_CELLS);
}

function readPath(path: unknown, name: string): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path === 'string' && path !== '') return path;
  throw new TypeError(`${name} must be a path, got ${show(path)}.`);
}

function callOf(actor: Actor): ValhallaCall {
  return (action, request) =>
    actor[action](request).catch((cause: unknown) => {
      const { code, message } = fieldsOf(cause);
      return refusalFor(code, new HereaboutsError('ROUTER_FAILED', `Valhalla failed: ${message}.`, { cause }));
    });
}

/**
 * With more sources than targets Valhalla searches backwards, and its times then differ by up to minutes. Blocks that
 * are never taller than wide give each trip one time, whatever it is asked with.
 */
function splitForward<T>(block: Block<T>, maxCells: number): Block<T>[] {
  return splitBlock(block, maxCells).flatMap(({ sources, targets }) =>
    chunks(sources, targets.length).map((band) => ({ sources: band, targets })),
  );
}
