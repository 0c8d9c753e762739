import fc from 'fast-check';

export const BACKENDS = ['wasm', 'js'] as const;
export const METRICS = ['planar', 'geo'] as const;
/** Each backend under each metric, for `describe.each`. */
export const SETUPS = BACKENDS.flatMap((backend) => METRICS.map((metric) => ({ backend, metric })));

/** Uniform numbers in [0, 1) from a seed (mulberry32). */
export function seededRandom(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Ways to draw a point in the unit square. All but the first two are full of ties. */
const PATTERNS = {
  uniform: (random) => [random(), random()],
  clusters: (random) => {
    const center = Math.floor(random() * 3) * 0.4;
    return [center + 0.1 * random(), 0.8 - center + 0.1 * random()];
  },
  grid: (random) => [Math.floor(random() * 9) / 8, Math.floor(random() * 9) / 8],
  line: (random) => [0.5, Math.floor(random() * 65) / 64],
  copies: (random) => [Math.floor(random() * 2) / 2, 0.25],
};

/** Where the unit square is put: its corner, its size in coordinates, and roughly its side as a distance. */
const REGIONS = {
  planar: {
    origin: { corner: [-32, -32], size: [64, 64], span: 64 },
    decimals: { corner: [0.1, 0.1], size: [0.8, 0.8], span: 0.8 },
    projected: { corner: [500000, 5400000], size: [64, 64], span: 64 },
  },
  geo: {
    city: { corner: [-123.25, 49.125], size: [0.25, 0.125], span: 15e3 },
    dateLine: { corner: [179, -17], size: [2, 2], span: 2e5 },
    northPole: { corner: [-180, 89], size: [360, 1], span: 2e5 },
    southPole: { corner: [-180, -90], size: [360, 1], span: 2e5 },
    globe: { corner: [-180, -90], size: [360, 180], span: 2e7 },
  },
};

/**
 * A fast-check arbitrary of scenes: `points`, `place()` to draw another like them, `anywhere()` to draw any place in
 * their region, `span` for its rough side as a distance, and `random()`. A failure prints the scene's recipe.
 */
export function scenes(metric, { minSize = 0, maxSize = 200, regions = Object.keys(REGIONS[metric]) } = {}) {
  return fc
    .record({
      seed: fc.noShrink(fc.nat()),
      size: fc.noBias(fc.integer({ min: minSize, max: maxSize })),
      pattern: fc.constantFrom(...Object.keys(PATTERNS)),
      region: fc.constantFrom(...regions),
    })
    .map((recipe) => {
      const random = seededRandom(recipe.seed);
      const { corner, size, span } = REGIONS[metric][recipe.region];
      const draw = (pattern) => {
        const [x, y] = pattern(random).map((share, axis) => corner[axis] + share * size[axis]);
        return [metric === 'geo' && x > 180 ? x - 360 : x, y];
      };
      const place = () => draw(PATTERNS[recipe.pattern]);
      const anywhere = () => draw(PATTERNS.uniform);
      const points = Array.from({ length: recipe.size }, place);
      return { points, place, anywhere, span, random, [fc.toStringMethod]: () => JSON.stringify(recipe) };
    });
}

/** The settings for `fc.assert`. */
export function seededRuns(runs) {
  const factor = Number(process.env.FUZZ ?? 0);
  return factor ? { numRuns: runs * factor } : { numRuns: runs, seed: 1 };
}

/** Checks a property over seeded cases. `FUZZ=50 npm test` runs 50 times as many, from a new seed. */
export function forAll(runs, ...arbitrariesAndCheck) {
  const check = arbitrariesAndCheck.pop();
  const property = fc.property(...arbitrariesAndCheck, (...values) => void check(...values));
  fc.assert(property, seededRuns(runs));
}

/** `forAll` for a check that returns a promise. */
export function forAllAsync(runs, ...arbitrariesAndCheck) {
  return fc.assert(fc.asyncProperty(...arbitrariesAndCheck), seededRuns(runs));
}
