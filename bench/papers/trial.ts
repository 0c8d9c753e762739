// Runs one method on one list of queries, within a time budget.
import { runInNewContext } from 'node:vm';

export interface Stats {
  nodes: number;
  points: number;
}

/** Answers one query, and passes `stats` on. A method that returns a promise is declared `async`, and passes `signal` on. */
export type Method<Query, Result> = (query: Query, stats: Stats, signal: AbortSignal) => Result | Promise<Result>;

/** Means for one query. When cut short, they cover the queries that were begun, the unfinished one included. */
export interface Measurement extends Stats {
  /** In milliseconds. */
  time: number;
  /** Why not every query was answered, such as "out of time after 3 of 20". */
  cutShort?: string;
}

interface Pass<Result> {
  results: Result[];
  stats: Stats;
  elapsed: number;
  stoppedBy?: string;
}

const REASONS: Record<string, string> = {
  ERR_SCRIPT_EXECUTION_TIMEOUT: 'out of time',
  TimeoutError: 'out of time',
  AbortError: 'out of time',
  TIMEOUT: 'out of time',
  TOO_LARGE: 'too large',
};

/** A quick method is run again for this many milliseconds, so that it is timed warm. */
const REPEAT_FOR = 300;

async function runPass<Query, Result>(
  method: Method<Query, Result>,
  queries: Query[],
  budget: number,
): Promise<Pass<Result>> {
  const pass: Pass<Result> = { results: [], stats: { nodes: 0, points: 0 }, elapsed: 0 };
  const signal = AbortSignal.timeout(budget);
  let start = performance.now();
  const runSync = (): void => {
    start = performance.now();
    for (const query of queries) pass.results.push(method(query, pass.stats, signal) as Result);
    pass.elapsed = performance.now() - start;
  };
  const runAsync = async (): Promise<void> => {
    for (const query of queries) {
      // The signal's timer cannot fire while a method only awaits promises that are already settled.
      if (performance.now() - start > budget) throw new DOMException('The budget is spent.', 'TimeoutError');
      pass.results.push(await method(query, pass.stats, signal));
    }
    pass.elapsed = performance.now() - start;
  };
  try {
    if (method.constructor.name === 'AsyncFunction') await runAsync();
    // vm's timeout is the one way to stop synchronous code from its own thread.
    else runInNewContext('runSync()', { runSync }, { timeout: budget });
  } catch (error) {
    const { code, name } = error as { code: string; name: string };
    pass.stoppedBy = REASONS[code] ?? REASONS[name];
    if (!pass.stoppedBy) throw error;
    pass.elapsed = performance.now() - start;
  }
  return pass;
}

/** Counts come from the first pass. Time comes from the quickest, which leaves out compiling and side structures. */
export async function runTrial<Query, Result>(
  method: Method<Query, Result>,
  queries: Query[],
  budget: number,
): Promise<{ measurement: Measurement; results: Result[] }> {
  const { results, stats, elapsed, stoppedBy } = await runPass(method, queries, budget);
  let quickest = elapsed;
  if (!stoppedBy && elapsed < budget / 2) {
    const until = performance.now() + REPEAT_FOR;
    do quickest = Math.min(quickest, (await runPass(method, queries, budget)).elapsed);
    while (performance.now() < until);
  }
  const begun = Math.min(results.length + 1, queries.length);
  const cutShort = stoppedBy && `${stoppedBy} after ${results.length} of ${queries.length}`;
  const measurement = { nodes: stats.nodes / begun, points: stats.points / begun, time: quickest / begun, cutShort };
  return { measurement, results };
}
