// Makes a door-to-door router of an engine: requests within its limits, and no failure for a place off its map.
import { checkSignal } from '../../checks/options.js';
import type { Position } from '../../geometry/vector.js';
import { cellsOf, chunks, type Block } from '../blocks.js';
import { DELAYS, type Delays } from '../hints.js';
import { Limiter } from '../limiter.js';
import type { Matrix, Router } from '../router.js';
import { abortable } from '../waiting.js';
import { readPositionList, Refusal, WALKING_SPEED, type Engine, type RoadTimes } from './engine.js';

/** A position, and its row or column in the caller's matrix. */
interface Door {
  position: Position;
  at: number;
}

export function streetRouter(engine: Engine, topSpeed: number, maxCells: number): Required<Router> {
  const router = new StreetRouter(engine, topSpeed, maxCells);
  // Closures keep the server's URL and headers out of what is logged or serialised.
  return {
    topSpeed,
    maxCells,
    async matrix(sources, targets, options) {
      const block = { sources: readPositionList(sources, 'sources'), targets: readPositionList(targets, 'targets') };
      return abortable(checkSignal(options?.signal), (signal) => router.matrix(block, signal));
    },
    async path(stops, options) {
      const positions = readPositionList(stops, 'stops');
      return abortable(checkSignal(options?.signal), (signal) => router.path(positions, signal));
    },
  };
}

/** One call of `matrix`. */
interface Job {
  matrix: Matrix;
  delays: Delays;
  /** For each position that was tried alone, whether the engine could not place it. */
  isOffMap: Map<Position, boolean>;
  signal: AbortSignal;
}

class StreetRouter {
  private readonly limiter: Limiter;
  /** At most the top speed, so that the straight line stays a lower bound of walk + road + walk. */
  private readonly walkingSpeed: number;

  constructor(
    private readonly engine: Engine,
    private readonly topSpeed: number,
    private maxCells: number,
  ) {
    this.limiter = new Limiter(engine.concurrency);
    this.walkingSpeed = Math.min(WALKING_SPEED, topSpeed);
  }

  async matrix({ sources, targets }: Block<Position>, signal: AbortSignal): Promise<Matrix> {
    // One who is there already walks to no road and back.
    const matrix = sources.map((source) => targets.map((target) => (isSame(source, target) ? 0 : null)));
    const delays = { sources: sources.map(() => 0), targets: targets.map(() => 0) };
    DELAYS.set(matrix, delays);
    const job: Job = { matrix, delays, isOffMap: new Map(), signal };
    const doors = (positions: Position[]): Door[] => positions.map((position, at) => ({ position, at }));
    const blocks = this.engine.split({ sources: doors(sources), targets: doors(targets) }, this.maxCells);
    await Promise.all(blocks.map((block) => this.limiter.run(signal, () => this.fill(block, job))));
    return matrix;
  }

  async path(stops: Position[], signal: AbortSignal): Promise<Position[] | null> {
    const legs = await Promise.all(
      stops.slice(1).map(async (to, at) => {
        const from = stops[at];
        return isSame(from, to) ? [] : this.limiter.run(signal, () => this.engine.way(from, to, signal));
      }),
    );
    const line = stops.slice(0, 1);
    for (const [at, leg] of legs.entries()) {
      if (leg instanceof Refusal) {
        if (leg.reason !== 'too large') return null;
        throw leg.error;
      }
      for (const position of [...leg, stops[at + 1]]) if (!isSame(position, line.at(-1)!)) line.push(position);
    }
    return line;
  }

  /** Writes a block's times. It makes one request at a time, so that each part gains from what the last one showed. */
  private async fill({ sources, targets }: Block<Door>, job: Job): Promise<void> {
    const isOnMap = ({ position }: Door): boolean => !job.isOffMap.get(position);
    const block = { sources: sources.filter(isOnMap), targets: targets.filter(isOnMap) };
    if (cellsOf(block) === 0) return;
    const parts = cellsOf(block) > this.maxCells ? this.engine.split(block, this.maxCells) : await this.ask(block, job);
    for (const part of parts) await this.fill(part, job);
  }

  /** Asks for a block, and gives the parts that are still to be asked for. */
  private async ask(block: Block<Door>, job: Job): Promise<Block<Door>[]> {
    const [sources, targets] = [block.sources, block.targets].map((doors) => doors.map(({ position }) => position));
    job.signal.throwIfAborted();
    const reply = await this.engine.times({ sources, targets }, job.signal);
    if (!(reply instanceof Refusal)) {
      this.write(block, reply, job);
      return [];
    }
    if (reply.reason === 'no way') return [];
    if (reply.reason === 'too large') {
      if (cellsOf(block) === 1) throw reply.error;
      // The server's limit is lower than we were told, and later requests keep to what we learn.
      this.maxCells = Math.min(this.maxCells, Math.ceil(cellsOf(block) / 2));
      return [block];
    }
    // No engine says reliably which position is at fault. A lone source or target is tried by itself, and the rest halved.
    for (const side of [sources, targets]) if (side.length === 1) await this.tryAlone(side[0], job);
    return cellsOf(block) === 1 ? [] : halve(block);
  }

  private async tryAlone(position: Position, { isOffMap, signal }: Job): Promise<void> {
    if (isOffMap.has(position)) return;
    signal.throwIfAborted();
    const reply = await this.engine.times({ sources: [position], targets: [position] }, signal);
    isOffMap.set(position, reply instanceof Refusal);
  }

  private write(
    { sources, targets }: Block<Door>,
    { times, sourceWalks, targetWalks }: RoadTimes,
    { matrix, delays }: Job,
  ): void {
    const delayOf = (metres: number): number => metres / this.walkingSpeed - metres / this.topSpeed;
    sources.forEach(({ at }, row) => (delays.sources[at] = delayOf(sourceWalks[row])));
    targets.forEach(({ at }, column) => (delays.targets[at] = delayOf(targetWalks[column])));
    sources.forEach((source, row) =>
      targets.forEach((target, column) => {
        const time = times[row][column];
        const walk = (sourceWalks[row] + targetWalks[column]) / this.walkingSpeed;
        if (time !== null) matrix[source.at][target.at] ??= time + walk;
      }),
    );
  }
}

function isSame(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

/** Halves the shorter side first, down to one position, which finds one at fault in about log(cells) steps. */
function halve<T>({ sources, targets }: Block<T>): Block<T>[] {
  const halves = (side: T[]): T[][] => chunks(side, Math.ceil(side.length / 2));
  return targets.length === 1 || (sources.length > 1 && sources.length <= targets.length)
    ? halves(sources).map((half) => ({ sources: half, targets }))
    : halves(targets).map((half) => ({ sources, targets: half }));
}
