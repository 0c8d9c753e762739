// A worker of the pool. It reads the indexes where they lie in shared memory.
import { workerData } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { Deadline, withStopFlag } from '../checks/deadline.js';
import { groupNearest, nearestNeighborhood, nearestWindows, PointIndex, shortestRoute } from '../index.js';
import type { NearestBatch, SharedIndex } from '../index.js';
import { countOf, type Failure, type StoppableTask, type Task, type Turn } from './protocol.js';

/** Milliseconds after which a worker hands in its answers and gives other calls a turn. */
const TURN = 20;

const handles = workerData as SharedIndex[];
const attached: PointIndex[] = [];

const QUERIES: Record<Task['query'], (on: PointIndex[], input: Float64Array, options: never) => unknown> = {
  nearestBatch: (on, points, options) => on[0].nearestBatch(points, options),
  groupNearest: (on, group, options) => groupNearest(on[0], group, options),
  shortestRoute,
  nearestNeighborhood: (on, point, options) => nearestNeighborhood(on[0], point, options),
  nearestWindows: (on, point, options) => nearestWindows(on[0], point, options),
};

function answerSome(task: Task): Turn {
  const { query, options, coordinates, starts, exclude } = task;
  const on = task.on.map((position) => (attached[position] ??= PointIndex.attach(handles[position])));
  const answers: unknown[] = [];
  const end = performance.now() + TURN;
  const deadline = new Deadline();
  try {
    do {
      deadline.throwIfPassed();
      const [from, to] = [starts[answers.length], starts[answers.length + 1]];
      const own = exclude === undefined ? options : { ...options, exclude: exclude.subarray(from / 2, to / 2) };
      answers.push(QUERIES[query](on, coordinates.subarray(from, to), own as never));
    } while (answers.length < countOf(task) && performance.now() < end);
    return { answers };
  } catch (error) {
    const { name, message, code } = error as Failure;
    return { answers, failure: { name, message, code } };
  }
}

export default function takeTurn(task: StoppableTask): unknown {
  const turn = withStopFlag(task.stopFlag, () => answerSome(task));
  if (task.query !== 'nearestBatch') return turn;
  const buffers = (turn.answers as NearestBatch[]).flatMap(({ ids, distances }) => [ids.buffer, distances.buffer]);
  return move({ [transferableSymbol]: buffers, [valueSymbol]: turn } as never);
}

/** Lets the pool wait until a worker has loaded this file. */
export function ready(): void {}
