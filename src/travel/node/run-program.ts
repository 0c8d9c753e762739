import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

const KEPT_CHARACTERS = 2000;

export interface ProgramOptions {
  cwd?: string;
  signal: AbortSignal | undefined;
  /** Gets each line of the standard output. If it throws, the program is ended and the error passed on. */
  onLine(line: string): void;
}

/** A program could not start, or ended badly. The message is the last line that it wrote as an error. */
export class ProgramFailed extends Error {
  /** The signal that ended it, if one did. */
  readonly endedBy: string | null;

  constructor(message: string, endedBy: string | null) {
    super(message);
    this.endedBy = endedBy;
  }
}

/** Runs a program without a shell. However the promise settles, the program has ended by then. */
export async function runProgram(file: string, parameters: string[], options: ProgramOptions): Promise<void> {
  const { cwd, signal, onLine } = options;
  signal?.throwIfAborted();
  const child = spawn(file, parameters, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const ending = once(child, 'close').catch((error: Error) => error);
  const kill = (): void => void child.kill('SIGKILL');
  let errors = '';
  child.stderr.on('data', (data) => (errors = (errors + data).slice(-KEPT_CHARACTERS)));
  signal?.addEventListener('abort', kill);
  process.once('exit', kill);
  try {
    for await (const line of createInterface(child.stdout)) onLine(line);
  } catch (error) {
    kill();
    throw error;
  } finally {
    await ending;
    signal?.removeEventListener('abort', kill);
    process.off('exit', kill);
  }
  signal?.throwIfAborted();
  const ended = await ending;
  if (ended instanceof Error) throw new ProgramFailed(ended.message, null);
  if (child.exitCode === 0) return;
  const lastWords = errors.trim().split('\n').at(-1)!.replace('what():', '').replace(/\p{C}/gu, ' ').trim();
  throw new ProgramFailed(lastWords || `it ended with ${child.signalCode ?? child.exitCode}`, child.signalCode);
}
