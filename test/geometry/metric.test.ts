import { describe, expect, it } from 'vitest';
import { arcLength, arcLengthAtLeast, chordSquaredAtMost } from '../../src/geometry/arc.js';
import { chordSquared } from '../../src/geometry/vector.js';
import { GEO } from '../../src/geometry/sphere/metric.js';
import { EARTH_RADIUS, geoDistance } from '../support/distance.js';
import { seededRandom } from '../support/generators.js';

/** Pairs at every scale, from neighbours to near antipodes. */
function* pairs() {
  const random = seededRandom(1);
  const clamp = (value, limit) => Math.max(-limit, Math.min(limit, value));
  for (let i = 0; i < 20_000; i++) {
    const a = [360 * random() - 180, 180 * random() - 90];
    const [x, y] = i % 2 ? a : [a[0] - 180 * Math.sign(a[0]), -a[1]];
    const spread = 360 * 10 ** (-12 * random() ** 3);
    yield [a, [clamp(x + spread * (random() - 0.5), 180), clamp(y + spread * (random() - 0.5), 90)]];
  }
}

describe('the sphere', () => {
  it('is measured to within 20 nanometres at every scale', () => {
    const errors = Array.from(pairs(), ([a, b]) => GEO.distance(GEO.embed(...a), GEO.embed(...b)) - geoDistance(a, b));
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(2e-8);
  });

  it('has bounds between chords and arcs that hold under rounding', () => {
    const broken = [...pairs()].filter((pair) => {
      const [a, b] = pair.map((position) => GEO.embed(...position));
      const [squared, metres] = [chordSquared(a, b), GEO.distance(a, b)];
      return arcLengthAtLeast(squared) > metres || chordSquaredAtMost(metres) < squared;
    });
    expect(broken).toEqual([]);
  });

  it('never gets shorter where the formula changes', () => {
    expect(arcLength(1 + Number.EPSILON, 3)).toBeGreaterThanOrEqual(arcLength(1, 3));
  });

  it('has one point at each pole and one meridian at ±180', () => {
    expect(GEO.distance(GEO.embed(12, 90), GEO.embed(-140, 90))).toBe(0);
    expect(GEO.distance(GEO.embed(180, 33), GEO.embed(-180, 33))).toBe(0);
    expect(GEO.distance(GEO.embed(10, 20), GEO.embed(-170, -20))).toBe(Math.PI * EARTH_RADIUS);
  });
});
