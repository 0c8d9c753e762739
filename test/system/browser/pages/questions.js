// Data and questions that are the same in Node, in a page and in a worker.
import { groupNearest, nearestNeighborhood, nearestWindows, PointIndex, shortestRoute } from 'hereabouts';

/** Seeded positions from 0 to 10 on both axes. */
export function scatter(count, seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 214748364.7;
  return Array.from({ length: count }, () => [random(), random()]);
}

export function buildIndexes(options) {
  return [5000, 400, 60, 9].map((count) => PointIndex.from(scatter(count, 1_000_003 * count), options));
}

export function ask(indexes) {
  const [index] = indexes;
  const unit = index.distance([0, 0], [0, 1]);
  const ascending = (ids) => ids.toSorted((a, b) => a - b);
  return scatter(12, 987_654).map((point, i) => {
    const route = shortestRoute(indexes, point, { end: [5, 5] });
    const circle = nearestNeighborhood(index, point, { radius: 0.2 * unit, count: 12 });
    const windows = nearestWindows(index, point, { width: 0.4 * unit, height: 0.3 * unit, count: 10, k: 2 });
    return {
      nearest: index.nearest(point, { k: 3 }),
      meeting: groupNearest(index, [point, ...scatter(4, 555_555 + i)], { k: 3, aggregate: i % 2 ? 'max' : 'sum' }),
      route: { distance: route.distance, stops: route.stops },
      circle: { ...circle, ids: ascending(circle.ids) },
      windows: windows.map((group) => ({ ...group, ids: ascending(group.ids) })),
    };
  });
}
