// Brute force for window queries. It shares no code with the library.
import { expect } from 'vitest';
import { DISTANCE, EARTH_RADIUS } from './distance.js';

const METRES_PER_DEGREE = (EARTH_RADIUS * Math.PI) / 180;
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The distance along a meridian has one turning point, so its least is at an end or where a ternary search stops. */
function distanceToMeridian(query, longitude, south, north) {
  const at = (latitude) => DISTANCE.geo(query, [longitude, latitude]);
  let [low, high] = [south, north];
  while (high - low > 1e-12) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return Math.min(at(low), at(south), at(north));
}

/** The definitions of one query. Under geo, east may pass 180 in the boxes here. */
export class WindowOracle {
  constructor(metric, points, query, options) {
    Object.assign(this, { metric, points, query, measure: 'mean', k: 1, maxShared: 0, filter: () => true }, options);
    if (metric === 'geo') {
      this.width /= METRES_PER_DEGREE * Math.cos((query[1] * Math.PI) / 180);
      this.height /= METRES_PER_DEGREE;
    }
    this.distances = points.map((point) => DISTANCE[metric](query, point));
    this.ids = [...points.keys()].filter((id) => this.filter(id)).sort((a, b) => this.distances[a] - this.distances[b]);
    this.boxDistances = new Map();
  }

  /** How far `to` lies on from `from` along x. */
  eastward(from, to) {
    return this.metric === 'geo' && from - to > 180 ? to + 360 - from : to - from;
  }

  bounds(ids) {
    let xs = ids.map((id) => this.points[id][0]);
    const ys = ids.map((id) => this.points[id][1]);
    if (this.metric === 'geo' && greatest(xs) - least(xs) > 180) xs = xs.map((x) => (x < 0 ? x + 360 : x));
    return [least(xs), least(ys), greatest(xs), greatest(ys)];
  }

  fits(ids) {
    const [minX, minY, maxX, maxY] = this.bounds(ids);
    return maxX - minX <= this.width && maxY - minY <= this.height;
  }

  distanceToBox(box) {
    const [minX, minY, maxX, maxY] = box;
    const [x, y] = this.query;
    if (this.metric === 'planar') return Math.hypot(Math.max(minX - x, 0, x - maxX), Math.max(minY - y, 0, y - maxY));
    const name = box.join();
    if (!this.boxDistances.has(name)) {
      const meridians = [x - 360, x, x + 360].some((turn) => turn >= minX && turn <= maxX) ? [x] : [minX, maxX];
      const to = (longitude) => distanceToMeridian(this.query, longitude, Math.max(minY, -90), Math.min(maxY, 90));
      this.boxDistances.set(name, least(meridians.map(to)));
    }
    return this.boxDistances.get(name);
  }

  windowDistance(ids) {
    const [minX, minY, maxX, maxY] = this.bounds(ids);
    return this.distanceToBox([maxX - this.width, maxY - this.height, minX + this.width, minY + this.height]);
  }

  distance(ids) {
    if (this.measure === 'window') return this.windowDistance(ids);
    const distances = ids.map((id) => this.distances[id]);
    if (this.measure === 'mean') return distances.reduce((a, b) => a + b) / ids.length;
    return this.measure === 'min' ? least(distances) : greatest(distances);
  }

  /** Every subset of `count` points that fits. */
  *everyGroup(chosen = [], from = 0) {
    if (chosen.length === this.count) return yield chosen;
    for (let i = from; i < this.ids.length; i++) {
      const more = [...chosen, this.ids[i]];
      if (this.fits(more)) yield* this.everyGroup(more, i + 1);
    }
  }

  /** The points of each band, `side` wide along an axis, that has one of them on an edge. */
  *bands(ids, axis, side) {
    const apart = axis === 0 ? (a, b) => this.eastward(a, b) : (a, b) => b - a;
    const within = (gap) => gap >= 0 && gap <= side;
    for (const edge of new Set(ids.map((id) => this.points[id][axis]))) {
      yield ids.filter((id) => within(apart(edge, this.points[id][axis])));
      if (this.measure === 'window') yield ids.filter((id) => within(apart(this.points[id][axis], edge)));
    }
  }

  /** For larger inputs with no sharing: the nearest unused points of each window with points on two of its edges. */
  *nearestOfEveryWindow(used) {
    const unused = this.ids.filter((id) => !used.has(id));
    for (const column of this.bands(unused, 0, this.width)) {
      if (column.length < this.count) continue;
      for (const inside of this.bands(column, 1, this.height)) {
        if (inside.length >= this.count) yield inside.slice(0, this.count);
      }
    }
  }

  allows(ids, earlier) {
    return earlier.every((group) => ids.filter((id) => group.ids.includes(id)).length <= this.maxShared);
  }

  /** Ties may go either way, so each result is judged against the results that came before it. */
  check(results) {
    expect(results.length).toBeLessThanOrEqual(this.k);
    const isSmall = this.maxShared > 0 || this.points.length <= 12;
    const all = isSmall && [...this.everyGroup()];
    for (let rank = 0; rank < Math.min(results.length + 1, this.k); rank++) {
      const earlier = results.slice(0, rank);
      const rivals = isSmall
        ? all.filter((ids) => this.allows(ids, earlier))
        : [...this.nearestOfEveryWindow(new Set(earlier.flatMap(({ ids }) => ids)))];
      if (rank === results.length) return expect(rivals).toEqual([]);
      this.checkGroup(results[rank], earlier);
      this.expectClose(results[rank].distance, least(rivals.map((ids) => this.distance(ids))));
    }
  }

  checkGroup({ ids, distance, window }, earlier) {
    expect(ids).toEqual([...new Set(ids)].filter((id) => this.filter(id)).sort((a, b) => a - b));
    expect([ids.length, this.fits(ids), this.allows(ids, earlier)]).toEqual([this.count, true, true]);
    expect(distance).toBeGreaterThanOrEqual(earlier.at(-1)?.distance ?? 0);
    this.expectClose(distance, this.distance(ids));

    const [minX, minY, maxX, maxY] = window;
    const width = this.eastward(minX, maxX);
    const holdsX = (x) => (minX <= maxX ? x >= minX && x <= maxX : x >= minX || x <= maxX);
    const holds = ([x, y]) => (holdsX(x) || (Math.abs(x) === 180 && holdsX(-x))) && y >= minY && y <= maxY;
    expect(ids.filter((id) => !holds(this.points[id]))).toEqual([]);
    this.expectClose(width, this.width);
    this.expectClose(maxY - minY, this.metric === 'geo' ? Math.min(this.height, 180) : this.height);
    this.expectClose(this.distanceToBox([minX, minY, minX + width, maxY]), this.windowDistance(ids));
    if (this.metric === 'geo') expect(window.every((edge, i) => Math.abs(edge) <= (i % 2 ? 90 : 180))).toBe(true);
  }

  expectClose(actual, expected) {
    expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThan(
      this.metric === 'geo' ? 1e-6 : 1e-8,
    );
  }
}
