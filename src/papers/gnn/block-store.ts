/** Room for a group that need not fit in memory. Offsets and counts are in members; a member is two doubles, x and y. */
export interface BlockStore {
  write(offset: number, members: Float64Array): void;
  /** A copy of members that were written before. */
  read(offset: number, count: number): Float64Array;
  /** Gives the room back. */
  close(): void;
}

type MoveBytes = (file: number, bytes: Float64Array, start: number, length: number, position: number) => number;

const MEMBER_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT;

/** Opens a store in a temporary file where there is a file system, and in memory elsewhere. */
export function openBlockStore(): BlockStore {
  return typeof globalThis.process?.getBuiltinModule === 'function' ? openFileStore() : openMemoryStore();
}

function openFileStore(): BlockStore {
  // Not imports, which a bundler for the browser would try to resolve.
  const fs = process.getBuiltinModule('node:fs');
  const os = process.getBuiltinModule('node:os');
  const path = process.getBuiltinModule('node:path');

  const name = path.join(os.tmpdir(), `hereabouts-${crypto.randomUUID()}`);
  const file = fs.openSync(name, 'wx+', 0o600);

  /** One call may move only some of the bytes. */
  function transfer(move: MoveBytes, offset: number, members: Float64Array): void {
    for (let done = 0; done < members.byteLength;) {
      const moved = move(file, members, done, members.byteLength - done, offset * MEMBER_BYTES + done);
      if (moved === 0) throw new Error(`The temporary file ${name} was cut short while in use.`);
      done += moved;
    }
  }

  return {
    write: (offset, members) => transfer(fs.writeSync, offset, members),
    read(offset, count) {
      const members = new Float64Array(2 * count);
      transfer(fs.readSync, offset, members);
      return members;
    },
    close() {
      fs.closeSync(file);
      fs.rmSync(name, { force: true });
    },
  };
}

function openMemoryStore(): BlockStore {
  let stored = new Float64Array(0);
  return {
    write(offset, members) {
      const end = 2 * offset + members.length;
      if (end > stored.length) {
        const grown = new Float64Array(2 * end);
        grown.set(stored);
        stored = grown;
      }
      stored.set(members, 2 * offset);
    },
    read: (offset, count) => stored.slice(2 * offset, 2 * (offset + count)),
    close() {
      stored = new Float64Array(0);
    },
  };
}
