// Reads a group that comes from a function, as often as a search needs it.
import { show } from '../../checks/errors.js';
import { checkSignal } from '../../checks/options.js';
import { checkFunction } from '../../checks/values.js';
import { readPositions, type PositionList } from '../../geometry/positions.js';
import { checkUnchanged, type TreeView } from '../../tree/view.js';
import { checkGroupSize } from './arguments.js';

/** Gives the members in lists of any length: the same members, from the start, on each call. */
export type GroupSource = () => Iterable<PositionList> | AsyncIterable<PositionList>;

/** After this many milliseconds of work the event loop gets a turn, without which no timer could abort the search. */
const TURN_MS = 30;

/** Stops a search that awaits, once it is aborted or its index changes. */
export class Watch {
  private readonly tree: TreeView;
  private readonly version: number;
  private readonly signal: AbortSignal | undefined;
  private turnEnd = performance.now() + TURN_MS;

  constructor(tree: TreeView, signal: AbortSignal | undefined) {
    this.tree = tree;
    this.version = tree.version;
    this.signal = checkSignal(signal);
  }

  /** Call it after each `await`, before the tree is read again. */
  check(): void {
    this.signal?.throwIfAborted();
    checkUnchanged(this.tree, this.version);
  }

  /** Await it between pieces of work. */
  async pause(): Promise<void> {
    if (performance.now() > this.turnEnd) {
      await new Promise((resume) => setTimeout(resume));
      this.turnEnd = performance.now() + TURN_MS;
    }
    this.check();
  }

  /** Settles as `promise` does, or sooner with the signal's reason. */
  race<T>(promise: T | Promise<T>): T | Promise<T> {
    const { signal } = this;
    if (signal === undefined) return promise;
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      signal.addEventListener('abort', abort);
      Promise.resolve(promise)
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', abort));
      if (signal.aborted) abort();
    });
  }
}

type Lists = Iterable<unknown> & AsyncIterable<unknown>;

/** Cuts a source's lists into checked blocks, and makes sure that each pass sees the same group. */
export class BlockReader {
  /** How many members there are, once a pass has ended. */
  size = 0;
  private readonly source: GroupSource;
  private readonly tree: TreeView;
  private readonly watch: Watch;
  private readonly blockSize: number;

  constructor(source: GroupSource, tree: TreeView, watch: Watch, blockSize: number) {
    this.source = checkFunction(source, 'source');
    this.tree = tree;
    this.watch = watch;
    this.blockSize = blockSize;
  }

  /** Calls `visit` with the flat coordinates of each block, in an array that the next block overwrites. */
  async pass(visit: (block: Float64Array) => void): Promise<void> {
    this.watch.check();
    // A source may stall, and an abort must not wait for it. The reading then ends at the source's next list.
    const size = await this.watch.race(this.read(visit));
    if (this.size > 0 && size !== this.size) {
      throw new RangeError(
        `source() gave ${this.size} members and then ${size}; it must start the same group afresh on each call.`,
      );
    }
    checkGroupSize(size, 'source()');
    this.size = size;
  }

  private async read(visit: (block: Float64Array) => void): Promise<number> {
    const { watch } = this;
    const block = new Float64Array(2 * this.blockSize);
    let filled = 0;
    let size = 0;
    let number = 0;
    for await (const list of this.openLists()) {
      await watch.pause();
      const coordinates = this.readList(list, `source()[${number++}]`);
      size += coordinates.length / 2;
      for (let at = 0; at < coordinates.length;) {
        const part = coordinates.subarray(at, at + block.length - filled);
        block.set(part, filled);
        at += part.length;
        filled = (filled + part.length) % block.length;
        if (filled > 0) break;
        watch.check();
        visit(block);
        await watch.pause();
      }
    }
    watch.check();
    if (filled > 0) visit(block.subarray(0, filled));
    return size;
  }

  private readList(list: unknown, name: string): Float64Array {
    // A file stream yields bytes, which would pass for small flat coordinates.
    if (list instanceof Uint8Array) {
      throw new TypeError(`${name} must be a list of positions, got raw bytes; parse them, or pass a Float64Array.`);
    }
    return readPositions(list, name, this.tree.metric).coordinates;
  }

  private openLists(): Lists {
    const lists = this.source() as Lists;
    if (typeof lists === 'object' && (lists?.[Symbol.asyncIterator] ?? lists?.[Symbol.iterator])) return lists;
    throw new TypeError(`source() must return an iterable or async iterable of position lists, got ${show(lists)}.`);
  }
}
