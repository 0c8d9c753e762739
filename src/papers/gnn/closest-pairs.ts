// Hjaltason and Samet, "Incremental distance join algorithms for spatial databases", 1998.
import TinyQueue from 'tinyqueue';
import { addStats } from '../../checks/options.js';
import type { GroupQuery } from '../../queries/group/arguments.js';
import { checkQueued } from './best.js';
import { mindist } from './boxes.js';
import { readChildren, readPoints, type Child, type LeafPoint } from './traversal.js';

type Item = Child | LeafPoint;

interface Pair<Of extends Item = Item> {
  data: Of;
  member: Of;
  distance: number;
}

/** One of the two trees. A node counts as visited each time that it is opened, but the pairs share one copy of its entries. */
class Side {
  private readonly query: GroupQuery;
  private readonly opened = new Map<number, Item[]>();

  constructor(query: GroupQuery) {
    this.query = query;
  }

  get root(): Child {
    const { tree } = this.query;
    return { node: tree.root, box: tree.box(tree.root) };
  }

  /** −1 for a point. */
  level(item: Item): number {
    return 'node' in item ? this.query.tree.level(item.node) : -1;
  }

  open({ node }: Child): Item[] {
    const { tree, stats } = this.query;
    let entries = this.opened.get(node);
    if (entries !== undefined) addStats(stats, 1, tree.isLeaf(node) ? tree.count(node) : 0);
    else this.opened.set(node, (entries = (tree.isLeaf(node) ? readPoints : readChildren)(this.query, node)));
    return entries;
  }
}

/** Yields each pair of a data point and a member, nearest first. Throws `TOO_LARGE` when too many are waiting. */
export function* closestPairs(dataQuery: GroupQuery, groupQuery: GroupQuery): Generator<Pair<LeafPoint>> {
  const [dataSide, groupSide] = [new Side(dataQuery), new Side(groupQuery)];
  const heap = new TinyQueue<Pair>([], (a, b) => a.distance - b.distance);
  const push = (data: Item, member: Item): void => heap.push({ data, member, distance: mindist(data.box, member.box) });

  push(dataSide.root, groupSide.root);
  for (let pair = heap.pop(); pair !== undefined; pair = heap.pop()) {
    const { data, member } = pair;
    if ('node' in data && dataSide.level(data) >= groupSide.level(member)) {
      for (const entry of dataSide.open(data)) push(entry, member);
    } else if ('node' in member) {
      for (const entry of groupSide.open(member)) push(data, entry);
    } else {
      yield pair as Pair<LeafPoint>;
    }
    checkQueued(heap.length, 'gcp');
  }
}
