// Rectangles of a matrix, and how they are cut to fit a request.

/** Every trip from one of the sources to one of the targets. */
export interface Block<T> {
  sources: T[];
  targets: T[];
}

export function cellsOf({ sources, targets }: Block<unknown>): number {
  return sources.length * targets.length;
}

export function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** The fewest equal blocks that cover this one, each within both limits. */
export function splitBlock<T>(block: Block<T>, maxCells: number, maxPositions: number = Infinity): Block<T>[] {
  const { sources, targets } = block;
  let best = { count: Infinity, height: 1, width: 1 };
  // The tallest of equals wins, so that a group's times to one place arrive together.
  for (let height = Math.min(sources.length, maxCells, maxPositions - 1); height >= 1; height--) {
    const width = Math.max(1, Math.min(targets.length, Math.floor(maxCells / height), maxPositions - height));
    const count = Math.ceil(sources.length / height) * Math.ceil(targets.length / width);
    if (count < best.count) best = { count, height, width };
  }
  const bands = chunks(sources, best.height);
  return chunks(targets, best.width).flatMap((targets) => bands.map((sources) => ({ sources, targets })));
}
