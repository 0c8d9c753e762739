export interface Entry<Value> {
  /** In [0, 1), and different from every other key in the tree. */
  readonly key: number;
  readonly priority: number;
  readonly value: Value;
}

interface Node<Value> {
  entry: Entry<Value>;
  left?: Node<Value>;
  right?: Node<Value>;
}

/**
 * McCreight's radix priority search tree: a heap on priority in which each level halves the range of keys. Its depth is
 * at most the number of bits in a key, which bounds an update. A three-sided search takes that plus what it finds.
 */
export class PrioritySearchTree<Value> {
  private root?: Node<Value>;

  insert(entry: Entry<Value>): void {
    this.root = insert(this.root, entry, 0, 1);
  }

  /** Removes an entry that is in the tree. */
  remove(entry: Entry<Value>): void {
    this.root = remove(this.root!, entry, 0, 1);
  }

  /** Visits each value with `minKey` ≤ key ≤ `maxKey` and priority ≥ `minPriority`. */
  search(minKey: number, maxKey: number, minPriority: number, visit: (value: Value) => void): void {
    const descend = (node: Node<Value> | undefined, low: number, high: number): void => {
      if (!node || node.entry.priority < minPriority) return;
      if (node.entry.key >= minKey && node.entry.key <= maxKey) visit(node.entry.value);
      const middle = (low + high) / 2;
      if (minKey < middle) descend(node.left, low, middle);
      if (maxKey >= middle) descend(node.right, middle, high);
    };
    descend(this.root, 0, 1);
  }
}

/** The higher of the two entries stays in the node, and the other sinks to the side of its key. */
function insert<Value>(node: Node<Value> | undefined, entry: Entry<Value>, low: number, high: number): Node<Value> {
  if (!node) return { entry, left: undefined, right: undefined };
  let sinking = entry;
  if (entry.priority > node.entry.priority) {
    sinking = node.entry;
    node.entry = entry;
  }
  const middle = (low + high) / 2;
  if (sinking.key < middle) node.left = insert(node.left, sinking, low, middle);
  else node.right = insert(node.right, sinking, middle, high);
  return node;
}

function remove<Value>(node: Node<Value>, entry: Entry<Value>, low: number, high: number): Node<Value> | undefined {
  if (node.entry === entry) return vacate(node);
  const middle = (low + high) / 2;
  if (entry.key < middle) node.left = remove(node.left!, entry, low, middle);
  else node.right = remove(node.right!, entry, middle, high);
  return node;
}

/** Drops a node's entry, and pulls up that of its higher child. */
function vacate<Value>(node: Node<Value>): Node<Value> | undefined {
  const { left, right } = node;
  if (left && !(right && right.entry.priority > left.entry.priority)) {
    node.entry = left.entry;
    node.left = vacate(left);
  } else if (right) {
    node.entry = right.entry;
    node.right = vacate(right);
  } else return undefined;
  return node;
}
