// Pruning never changes an answer, so these tests watch the work: which points each method puts before a partial route.
import { describe, expect, it, vi } from 'vitest';
import { PointIndex } from '../../../src/index.js';
import { prepend } from '../../../src/papers/mtnn/partial-route.js';
import { Plub } from '../../../src/papers/mtnn/plub.js';
import { MtnnQuery } from '../../../src/papers/mtnn/query.js';
import { rlord } from '../../../src/papers/index.js';
import { seededRandom } from '../../support/generators.js';

vi.mock('../../../src/papers/mtnn/partial-route.js', { spy: true });

const random = seededRandom(7);
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const nearest = (from, points) => points.reduce((a, b) => (distance(from, a) <= distance(from, b) ? a : b));

// The second type lies to the north-east, so Q2 leans that way. The first type's nearest point misleads the greedy route.
const start = [0, 0];
const scattered = () => Array.from({ length: 6000 }, () => [200 * random() - 100, 200 * random() - 100]);
const firsts = [[-6, -6], ...scattered().filter(([x, y]) => x < 0 && distance(start, [x, y]) > 12)];
const lasts = scattered().filter(([x, y]) => x + y > 20);
const types = [firsts, lasts].map((points) => PointIndex.from(points, { nodeSize: 8 }));

const greedyFirst = nearest(start, firsts);
const bound = distance(start, greedyFirst) + distance(greedyFirst, nearest(greedyFirst, lasts));

describe('rlord', () => {
  const stats = {};
  rlord(types, start, { order: 'fixed', stats });
  const heads = vi.mocked(prepend).mock.calls.map(([, head]) => head);
  const tried = (type) => new Set(heads.filter((head) => head.type === type).map(({ x, y }) => [x, y]));
  const inCircle = (point) => distance(start, point) < bound;

  it('takes as last stops just the points in the circle Q1 of the greedy route', () => {
    expect(tried(1)).toEqual(new Set(lasts.filter(inCircle)));
  });

  it('takes as earlier stops just the points of Q1 in the rectangle around the ellipses of Q2', () => {
    // Each ellipse has the start and a last stop as its foci, and the bound as its long axis.
    const sides = lasts.filter(inCircle).map((focus) => {
      const [major, angle] = [bound / 2, Math.atan2(focus[1], focus[0])];
      const minor = Math.sqrt(major ** 2 - (distance(start, focus) / 2) ** 2);
      return [Math.cos, Math.sin].map((part, axis) => {
        const half = Math.sqrt((major * part(angle)) ** 2 + minor ** 2 * (1 - part(angle) ** 2));
        return [focus[axis] / 2 - half, focus[axis] / 2 + half];
      });
    });
    const inRectangle = (point) =>
      point.every(
        (value, axis) => sides.some((each) => each[axis][0] <= value) && sides.some((each) => value <= each[axis][1]),
      );
    const expected = firsts.filter((point) => inCircle(point) && inRectangle(point));
    expect(expected.length).toBeLessThan(firsts.filter(inCircle).length);
    expect(tried(0)).toEqual(new Set(expected));
  });

  it('carries on only the partial routes that can still beat the bound', () => {
    vi.clearAllMocks();
    rlord([types[0], ...types], start, { order: 'fixed' });
    const carried = new Set(vi.mocked(prepend).mock.calls.flatMap(([, , routes = []]) => routes));
    expect([...carried].some(({ tail }) => tail !== undefined)).toBe(true);
    expect([...carried].filter(({ head, length }) => distance(start, [head.x, head.y]) + length >= bound)).toEqual([]);
  });

  it('reads only the leaves that meet its ranges', () => {
    expect(stats.points).toBeLessThan((firsts.length + lasts.length) / 4);
  });
});

describe('plub', () => {
  function distancesOf(subsetSearch) {
    const query = new MtnnQuery('plub', types, start, { order: 'fixed' });
    new Plub(query, subsetSearch).answer();
    return query.distanceCount;
  }

  it("computes fewer distances with R-LORD's ranges than with the whole dynamic program", () => {
    expect(distancesOf('rlord')).toBeLessThan(distancesOf('dp') / 2);
  });
});
