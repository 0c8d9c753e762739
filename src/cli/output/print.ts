import type { Terminal } from '../terminal.js';

const CHUNK_CHARACTERS = 2 ** 16;
const LONGEST_HOLD_MILLISECONDS = 100;

/**
 * Writes no faster than the reader reads. A reader such as `head` closes the pipe once it has enough, which is no
 * failure: the pieces are then left unread, so the work behind them stops too.
 */
export async function print(pieces: Iterable<string> | AsyncIterable<string>, { stdout }: Terminal): Promise<void> {
  let held = '';
  let due = 0;
  /** Tells whether the reader is still there. */
  const flush = (): Promise<boolean> =>
    new Promise((resolve, reject) => {
      stdout.write(held, (error) => {
        if (!error || (error as NodeJS.ErrnoException).code === 'EPIPE') resolve(!error);
        else reject(new Error(`The answer could not be written: ${error.message}`, { cause: error }));
      });
      held = '';
      due = performance.now() + LONGEST_HOLD_MILLISECONDS;
    });
  for await (const piece of pieces) {
    held += piece;
    const isDue = stdout.isTTY || held.length >= CHUNK_CHARACTERS || performance.now() >= due;
    if (held !== '' && isDue && !(await flush())) return;
  }
  if (held !== '') await flush();
}

/** Joins many short texts into pieces that are each worth a write. */
export function* inPieces(texts: Iterable<string>): Iterable<string> {
  let piece = '';
  for (const text of texts) {
    piece += text;
    if (piece.length < CHUNK_CHARACTERS) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}
