import { HereaboutsError } from '../../checks/errors.js';
import type { Neighbor } from '../../tree/search/neighbor.js';
import { Ranking } from '../../tree/search/ranking.js';
import type { TreeView } from '../../tree/view.js';
import { addDistances, withSums, type Candidate } from './sums.js';

/** More than underflow can take from one distance. */
const UNDERFLOW_ERROR = 1e-150;

/** The papers' best_NN list, for a group of `size` members. */
export class Best {
  /**
   * best_dist, widened by more than the rounding of any sum over the members. Every heuristic prunes only what is
   * beyond it, where the papers prune on ≥ and so lose ties.
   */
  limit = Infinity;
  protected readonly k: number;
  private readonly ranking: Ranking;
  private readonly size: number;

  constructor(k: number, size: number) {
    this.k = k;
    this.ranking = new Ranking(k);
    this.size = size;
  }

  offer({ id, distance }: Candidate): void {
    const { ranking, size } = this;
    ranking.offer(id, distance);
    this.limit = ranking.limit * (1 + 8 * (size + 8) * Number.EPSILON) + size * UNDERFLOW_ERROR;
  }

  sorted(): Neighbor[] {
    return this.ranking.sorted();
  }
}

/** `Best` for a method that adds the members in an order of its own, and so rounds in its own way. */
export class Shortlist extends Best {
  private readonly close: Candidate[] = [];

  override offer(candidate: Candidate): void {
    super.offer(candidate);
    if (candidate.distance <= this.limit) this.close.push(candidate);
  }

  /** The answer with the distances of the default query: `blocks` are the members in the caller's order. */
  rescored(tree: TreeView, blocks: Iterable<Float64Array>): Neighbor[] {
    const finalists = this.close.filter(({ distance }) => distance <= this.limit);
    for (const finalist of finalists) finalist.distance = 0;
    for (const block of blocks) withSums(tree, block, (group) => addDistances(group, finalists));
    const ranking = new Ranking(this.k);
    for (const { id, distance } of finalists) ranking.offer(id, distance);
    return ranking.sorted();
  }
}

/** The most entries that a method's queues may hold: about 400 MB. */
const MAX_QUEUED = 2 ** 22;

export function checkQueued(count: number, method: string): void {
  if (count <= MAX_QUEUED) return;
  throw new HereaboutsError(
    'TOO_LARGE',
    `${method} needs more than ${MAX_QUEUED} queue entries for this group; use groupNearest or groupNearestStream.`,
  );
}
