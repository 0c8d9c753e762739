// Keeps built tiles on disk. A build has a folder of its own, which gets its final name only when it is complete.
import { createHash } from 'node:crypto';
import { createReadStream, rmSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { homedir, hostname } from 'node:os';
import { join } from 'node:path';
import { HereaboutsError } from '../../checks/errors.js';
import { buildTiles, type Build } from './build-tiles.js';

/** Lists every file with its size, so that a cache that was partly deleted is noticed. */
const MANIFEST = 'manifest.json';
const WHOLE_FOLDER = { recursive: true, force: true };

export function defaultCacheDir(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'hereabouts');
}

/** The folder with this map's tiles, built now unless it is there. Processes may race: the first to finish wins. */
export async function cachedTiles(cacheDir: string, build: Build): Promise<string> {
  const folder = join(cacheDir, `valhalla-${build.valhalla.version}-${await digestOf(build)}`);
  await removeAbandoned(cacheDir);
  if (await isComplete(folder)) return folder;

  const draft = await createDraft(cacheDir);
  const removeDraft = (): void => rmSync(draft, { ...WHOLE_FOLDER, maxRetries: 3 });
  process.once('exit', removeDraft);
  try {
    await buildTiles(draft, build);
    await writeFile(join(draft, MANIFEST), await listFiles(draft));
    await publish(draft, folder);
  } finally {
    process.off('exit', removeDraft);
    removeDraft();
  }
  build.onProgress?.({ stage: 'Done', fraction: 1 });
  return folder;
}

async function digestOf({ map, signal }: Build): Promise<string> {
  const hash = createHash('sha256');
  try {
    for await (const bytes of createReadStream(map, { signal })) hash.update(bytes);
  } catch (cause) {
    signal?.throwIfAborted();
    const { code } = cause as NodeJS.ErrnoException;
    const problem = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw new HereaboutsError('BAD_FILE', `The map ${JSON.stringify(map)} ${problem}.`, { cause });
  }
  return hash.digest('hex').slice(0, 32);
}

async function listFiles(folder: string): Promise<string> {
  const sizes: [string, number][] = [];
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    if (/\.(gph|json)$/.test(name) && name !== MANIFEST) sizes.push([name, (await stat(join(folder, name))).size]);
  }
  return JSON.stringify(sizes);
}

async function isComplete(folder: string): Promise<boolean> {
  try {
    return (await readFile(join(folder, MANIFEST), 'utf8')) === (await listFiles(folder));
  } catch {
    return false;
  }
}

async function publish(draft: string, folder: string): Promise<void> {
  // Renaming onto a folder with files in it fails. Those are another build's, or damaged.
  const move = (): Promise<void> =>
    rename(draft, folder).catch(async (error) => {
      if (!(await isComplete(folder))) throw error;
    });
  await move().catch(() => rm(folder, WHOLE_FOLDER).then(move));
}

/** A draft is named for its machine and process, so that a later build can tell whether its owner still runs. */
function draftPrefix(): string {
  return `building-${encodeURIComponent(hostname())}-`;
}

async function createDraft(cacheDir: string): Promise<string> {
  try {
    await mkdir(cacheDir, { recursive: true });
    return await mkdtemp(join(cacheDir, `${draftPrefix()}${process.pid}-`));
  } catch (cause) {
    const problem = `cannot be written (${(cause as NodeJS.ErrnoException).code}); choose another cacheDir`;
    throw new HereaboutsError('ROUTER_FAILED', `The tile cache ${JSON.stringify(cacheDir)} ${problem}.`, { cause });
  }
}

/** Removes the drafts of processes that were killed before they could. A cache that is read-only stays as it is. */
async function removeAbandoned(cacheDir: string): Promise<void> {
  const prefix = draftPrefix();
  for (const name of await readdir(cacheDir).catch(() => [])) {
    const owner = name.startsWith(prefix) && /^(\d+)-\w{6}$/.exec(name.slice(prefix.length));
    if (owner && !isRunning(Number(owner[1]))) await rm(join(cacheDir, name), WHOLE_FOLDER).catch(() => {});
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
