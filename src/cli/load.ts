import { createReadStream, statSync } from 'node:fs';
import { HereaboutsError } from '../checks/errors.js';
import { checkSize } from '../io/limits.js';
import { readContent } from '../io/read-points.js';
import type { ParsedPoints, ParseOptions } from '../io/types.js';
import { counted, note, type Terminal, withFlags } from './terminal.js';

const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 100;
const SKIPPED_ROWS_SHOWN = 3;
const CLEAR_LINE = '\r\x1b[K';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Says in words why the system refused a file. */
export function fileError(action: string, path: string, error: unknown): Error {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Error(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
}

/** Reads a file, or standard input for "-", and tells the user what was skipped or assumed. */
export async function load(path: string, options: ParseOptions, terminal: Terminal): Promise<ParsedPoints> {
  const progress = new Progress(terminal);
  let parsed: ParsedPoints;
  try {
    const bytes = await readBytes(path, terminal, progress);
    progress.show('Reading the places');
    const onProgress = (rows: number): void => progress.show(`Reading the places: ${counted(rows, 'row')}`);
    parsed = await readContent(bytes, { options, notes: [], onProgress });
  } finally {
    progress.clear();
  }

  const { notes, skipped, properties } = parsed;
  for (const message of notes) note(terminal, withFlags(message));
  if (skipped.length > 0) {
    note(terminal, `Skipped ${counted(skipped.length, 'row')} without a usable position.`);
    for (const { row, reason } of skipped.slice(0, SKIPPED_ROWS_SHOWN)) note(terminal, `  Row ${row}: ${reason}.`);
  }
  if (properties.length === 0) throw new HereaboutsError('BAD_FILE', 'The file holds no places.');
  return parsed;
}

async function readBytes(path: string, terminal: Terminal, progress: Progress): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let total = 0;
  try {
    if (path !== '-') checkSize(statSync(path).size);
    for await (const chunk of path === '-' ? terminal.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      checkSize((total += chunk.length));
      chunks.push(chunk);
      progress.show(`Reading the file: ${Math.round(total / 1e6)} MB`);
    }
  } catch (error) {
    throw error instanceof HereaboutsError ? error : fileError('read', path, error);
  }
  return Buffer.concat(chunks);
}

/** One line that is rewritten in place. It stays away from quick loads and from logs. */
class Progress {
  private next = performance.now() + QUIET_MILLISECONDS;
  private visible = false;

  constructor(private readonly terminal: Terminal) {}

  show(message: string): void {
    if (!this.terminal.stderr.isTTY || performance.now() < this.next) return;
    this.next = performance.now() + REDRAW_MILLISECONDS;
    this.visible = true;
    this.terminal.stderr.write(`${CLEAR_LINE}${message}…`);
  }

  clear(): void {
    if (this.visible) this.terminal.stderr.write(CLEAR_LINE);
  }
}
