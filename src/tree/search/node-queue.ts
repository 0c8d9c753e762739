/** A binary min-heap of nodes by distance. Two flat arrays make it several times faster here than a queue of objects. */
export class NodeQueue {
  private readonly nodes: number[] = [];
  /** Always ends in ∞, which stands in for a missing right child and for the least of an empty queue. */
  private readonly keys: number[] = [Infinity];

  get length(): number {
    return this.nodes.length;
  }

  /** The distance of the node that `pop` would return. */
  get least(): number {
    return this.keys[0];
  }

  push(node: number, key: number): void {
    const { nodes, keys } = this;
    let at = nodes.push(node) - 1;
    keys.push(Infinity);
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      nodes[at] = nodes[parent];
      keys[at] = keys[parent];
    }
    nodes[at] = node;
    keys[at] = key;
  }

  /** Takes out the nearest node. The queue must not be empty. */
  pop(): number {
    const { nodes, keys } = this;
    const nearest = nodes[0];
    const node = nodes.pop()!;
    const { length } = nodes;
    const key = keys[length];
    keys.pop();
    keys[length] = Infinity;
    if (length === 0) return nearest;
    let at = 0;
    for (let child = 1; child < length; at = child, child = 2 * at + 1) {
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      nodes[at] = nodes[child];
      keys[at] = keys[child];
    }
    nodes[at] = node;
    keys[at] = key;
    return nearest;
  }
}
