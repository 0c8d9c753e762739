// The file system, with its refusals put into words.
import { createReadStream, statSync, writeFileSync } from 'node:fs';
import { HereaboutsError } from '../checks/errors.js';
import { checkSize } from '../io/limits.js';
import { Progress } from './progress.js';
import type { Terminal } from './terminal.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Reads a file, or standard input for "-". */
export function readBytes(path: string, terminal: Terminal): Promise<Buffer> {
  return new Progress(terminal).during(async (show) => {
    const chunks: Uint8Array[] = [];
    let total = 0;
    try {
      if (path !== '-') checkSize(statSync(path).size);
      for await (const chunk of path === '-' ? terminal.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
        checkSize((total += chunk.length));
        chunks.push(chunk);
        show(`Reading the file: ${Math.round(total / 1e6)} MB`);
      }
    } catch (error) {
      throw error instanceof HereaboutsError ? error : fileError('read', path, error);
    }
    return Buffer.concat(chunks);
  });
}

export function save(path: string, content: string): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Whether two paths lead to one file, by links too. */
export function isSameFile(a: string, b: string): boolean {
  if (a === '-' || b === '-') return a === b;
  try {
    const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
    return first.ino !== 0n ? first.ino === second.ino && first.dev === second.dev : a === b;
  } catch {
    return false;
  }
}

function fileError(action: string, path: string, error: unknown): Error {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Error(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
}
