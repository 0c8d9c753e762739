// One query's requests to its routers, within its budget and its time.
import { HereaboutsError } from '../checks/errors.js';
import { checkSignal } from '../checks/options.js';
import { checkLimit } from '../checks/values.js';
import type { Position } from '../geometry/vector.js';
import { checkUnchanged, type TreeView } from '../tree/view.js';
import { cellsOf, splitBlock, type Block } from './blocks.js';
import { DELAYS } from './hints.js';
import { Limiter } from './limiter.js';
import { checkCountOrAll, checkTravelStats, type TravelOptions, type TravelStats } from './options.js';
import { checkMatrix, type Router } from './router.js';
import type { Site, TimeTable } from './time-table.js';
import { abortable } from './waiting.js';

const DEFAULT_BUDGET = 50_000;
const CONCURRENT_REQUESTS = 4;
/** A router that answers at once never lets a timer abort the signal, so the query pauses this often, in ms. */
const PAUSE_INTERVAL = 25;

/** Cells to ask one router for. */
export interface Question extends Block<Site> {
  table: TimeTable;
}

/** Ends a search early. It has a class of its own, so that no error of a filter or a router is taken for it. */
export class Cutoff extends Error {
  constructor(
    readonly code: 'TIMEOUT' | 'TOO_LARGE',
    message: string,
  ) {
    super(message);
  }

  /** What the caller is told if nothing had been found. */
  toError(): HereaboutsError {
    return new HereaboutsError(this.code, this.message);
  }
}

/** Runs a search, and gives what cut it short, if anything did. */
export async function runUntilCutoff(search: () => Promise<void>): Promise<Cutoff | undefined> {
  try {
    await search();
    return undefined;
  } catch (error) {
    if (error instanceof Cutoff) return error;
    throw error;
  }
}

export class Inquiry {
  cells = 0;
  requests = 0;
  private readonly budget: number;
  private readonly timeLimit: number;
  private readonly signal: AbortSignal | undefined;
  private readonly stats: Required<TravelStats>;
  private readonly versions: number[];
  private readonly started = performance.now();
  private paused = this.started;

  constructor(
    { budget = DEFAULT_BUDGET, timeLimit, signal, stats }: TravelOptions,
    private readonly trees: TreeView[],
  ) {
    this.budget = checkCountOrAll(budget, 'budget');
    this.timeLimit = checkLimit(timeLimit, 'timeLimit');
    this.signal = checkSignal(signal);
    this.stats = checkTravelStats(stats);
    this.versions = trees.map((tree) => tree.version);
    this.signal?.throwIfAborted();
  }

  get cellsLeft(): number {
    return this.budget - this.cells;
  }

  /** In milliseconds. */
  get timeLeft(): number {
    return Math.max(0, this.started + this.timeLimit - performance.now());
  }

  overBudget(): Cutoff {
    return new Cutoff('TOO_LARGE', `The search found nothing within its budget of ${this.budget} cells; raise budget.`);
  }

  private overTime(): Cutoff {
    return new Cutoff('TIMEOUT', `The search found nothing within its timeLimit of ${this.timeLimit} ms.`);
  }

  /** Throws if the caller has aborted or changed an index. Follows every wait, and every call of the caller's code. */
  checkCaller(): void {
    this.signal?.throwIfAborted();
    this.trees.forEach((tree, at) => checkUnchanged(tree, this.versions[at]));
  }

  checkTime(): void {
    if (this.timeLimit < Infinity && this.timeLeft === 0) throw this.overTime();
  }

  /** Throws if the query must stop, and now and then lets timers run. Long computations call it between their steps. */
  async pause(): Promise<void> {
    if (this.signal && performance.now() - this.paused > PAUSE_INTERVAL) {
      await new Promise((resolve) => setTimeout(resolve));
      this.paused = performance.now();
    }
    this.checkCaller();
    this.checkTime();
  }

  /** Fills the tables with cells that fit the budget. If time runs out, the replies so far are kept. */
  async ask(questions: Question[]): Promise<void> {
    const limiter = new Limiter(CONCURRENT_REQUESTS);
    const askAll = async (signal: AbortSignal): Promise<void> => {
      const requests = questions.flatMap(({ table, ...whole }) =>
        splitBlock(whole, table.router.maxCells ?? Infinity).map((block) =>
          limiter.run(signal, () => this.request(table, block, signal)),
        ),
      );
      await Promise.all(requests);
    };
    try {
      await abortable(this.signal, askAll, { ms: this.timeLeft, reason: this.overTime() });
    } finally {
      this.checkCaller();
    }
  }

  private async request(table: TimeTable, block: Block<Site>, signal: AbortSignal): Promise<void> {
    await this.pause();
    signal.throwIfAborted();
    for (const counters of [this, this.stats]) {
      counters.cells += cellsOf(block);
      counters.requests++;
    }
    const reply = await callMatrix(table.router, block, signal);
    signal.throwIfAborted();
    table.record(block, checkMatrix(reply, block.sources.length, block.targets.length), DELAYS.get(reply as object));
  }
}

async function callMatrix(router: Router, { sources, targets }: Block<Site>, signal: AbortSignal): Promise<unknown> {
  const copy = ({ position }: Site): Position => [...position];
  try {
    return await router.matrix(sources.map(copy), targets.map(copy), { signal });
  } catch (cause) {
    if (cause instanceof HereaboutsError && cause.code === 'ROUTER_FAILED') throw cause;
    // The message of another's router may hold a key that we cannot recognise, so it is not repeated.
    throw new HereaboutsError('ROUTER_FAILED', "The router failed; this error's cause says why.", { cause });
  }
}
