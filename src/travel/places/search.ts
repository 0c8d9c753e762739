// The k quickest places: ask about candidates in order of their lower bound, until it passes the k-th best time.
import type { Filter } from '../../checks/options.js';
import type { TreeView } from '../../tree/view.js';
import { browseByBound, type Candidate } from '../candidates.js';
import { runUntilCutoff, type Inquiry } from '../inquiry.js';
import type { Party } from './party.js';

/** The places that a query found, quickest first and then by lower id. */
export interface PlacesByTime<Place> {
  places: Place[];
  /** Whether no other place is quicker. False if the budget or the time ran out, or a trip beat `topSpeed`. */
  exact: boolean;
}

export interface PlaceQuery {
  tree: TreeView;
  party: Party;
  k: number;
  maxTime: number;
  filter: Filter | undefined;
  inquiry: Inquiry;
}

interface Found {
  id: number;
  time: number;
  times: number[];
}

// A batch may bring the places asked about to GROWTH × those known to be needed, plus SPARE_PLACES.
const GROWTH = 1.5;
const SPARE_PLACES = 32;
/** The first batch is smaller, since on foot a few places often settle it. Each further router makes a round dearer. */
const FIRST_SPARE_PER_ROUTER = 10;
/** The round that reaches this many requests stops being careful, and asks about all that is likely to be needed. */
const USUAL_REQUESTS = 6;

export async function searchPlaces(query: PlaceQuery): Promise<PlacesByTime<Found>> {
  if (query.k === 0) return { places: [], exact: true };
  const search = new PlaceSearch(query);
  const cutoff = await runUntilCutoff(() => search.run());
  if (cutoff && search.best.length === 0) throw cutoff.toError();
  return { places: search.best, exact: !cutoff && !query.party.beatTopSpeed };
}

class PlaceSearch {
  best: Found[] = [];
  private readonly candidates: Iterator<Candidate, undefined>;
  /** Candidates that passed the filter and have not been asked about, by rising bound. */
  private readonly waiting: Candidate[] = [];
  /** The bound of the last candidate that the tree gave. */
  private reached = 0;
  private asked = 0;
  /** The least ratio of a place's time to its bound so far. */
  private leastRatio = Infinity;

  constructor(private readonly query: PlaceQuery) {
    const { tree, party, inquiry } = query;
    this.candidates = browseByBound(tree, {
      anchors: party.anchors,
      boundOf: (metres) => party.boundOf(metres),
      checkTime: () => inquiry.checkTime(),
    });
  }

  /** A place must be this quick to count. An equal one may still win by its id. */
  private get limit(): number {
    return this.best[this.query.k - 1]?.time ?? this.query.maxTime;
  }

  async run(): Promise<void> {
    const { party, inquiry } = this.query;
    while (this.countWithin(this.limit, 1) > 0) {
      const batch = this.waiting.splice(0, this.batchSize());
      const questions = party.questionsAbout(batch.map(({ position }) => position));
      try {
        await inquiry.ask(questions);
      } finally {
        this.rank(batch);
      }
    }
  }

  private batchSize(): number {
    const { party, inquiry, k } = this.query;
    const affordable = Math.floor(inquiry.cellsLeft / party.cellsPerPlace);
    if (affordable === 0) {
      // Another place at a position that is known costs nothing.
      if (party.timesAt(this.waiting[0].position)) return 1;
      throw inquiry.overBudget();
    }
    // The final limit is at least the next bound, so every place asked about so far was needed; and so are k places.
    const spare = this.asked > 0 ? SPARE_PLACES : Math.min(SPARE_PLACES, FIRST_SPARE_PER_ROUTER * party.routerCount);
    const careful = Math.floor(GROWTH * Math.max(this.asked, k)) + spare - this.asked;
    const size = this.countWithin(this.limit, Math.min(careful, affordable));
    const isLate = inquiry.requests + 2 * party.routerCount > USUAL_REQUESTS;
    if (!isLate || this.best.length < k) return size;
    // Unless a farther place has a better ratio than any so far, the limit stays above this.
    const likelyLimit = Math.min(this.limit, this.leastRatio * this.waiting[0].bound);
    return Math.max(size, this.countWithin(likelyLimit, affordable));
  }

  /** How many of the next candidates, up to `most`, have a bound within `limit`. */
  private countWithin(limit: number, most: number): number {
    const { waiting } = this;
    const { filter } = this.query;
    while (waiting.length < most && this.reached <= limit) {
      const next = this.candidates.next().value;
      if (next === undefined) break;
      this.reached = next.bound;
      if (filter?.(next.id) ?? true) waiting.push(next);
    }
    let count = 0;
    while (count < Math.min(most, waiting.length) && waiting[count].bound <= limit) count++;
    return count;
  }

  private rank(batch: Candidate[]): void {
    const { party, k, maxTime } = this.query;
    for (const { id, position, bound } of batch) {
      const times = party.timesAt(position);
      if (times === undefined) continue;
      const time = party.combine(times);
      if (bound > 0) this.leastRatio = Math.min(this.leastRatio, time / bound);
      if (time < Infinity && time <= maxTime) this.best.push({ id, time, times });
    }
    this.asked += batch.length;
    this.best = this.best.sort((a, b) => a.time - b.time || a.id - b.id).slice(0, k);
  }
}
