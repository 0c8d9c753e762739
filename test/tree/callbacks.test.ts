import { describe, expect, it } from 'vitest';
import { PointIndex } from '../../src/index.js';
import { EVERY_QUERY } from '../support/every-query.js';

const points = Float64Array.of(0, 0, 1, 0, 2, 0);
const index = PointIndex.from(points);
const queries = { ...EVERY_QUERY, range: (index, _, options) => index.range([0, 0, 9, 9], options) };

describe.each(Object.entries(queries))('%s', (_, query) => {
  const ask = async (filter, of = index) => query(of, [0, 0], { filter });

  it.each([
    ['is async', async () => false],
    ['returns a promise', () => Promise.resolve(false)],
    ['returns a promise that rejects', () => Promise.reject(new Error('unheard'))],
    ['returns a thenable', () => ({ then() {} })],
  ])('refuses a filter that %s', async (_, filter) => {
    await expect(ask(filter)).rejects.toThrow(TypeError);
    await expect(ask(filter)).rejects.toThrow(/filter.*promise/);
  });

  it('refuses an async filter that it would never call', async () => {
    await expect(ask(async () => true, PointIndex.from([]))).rejects.toThrow(/filter.*promise/);
  });

  it('takes any other value for its truth', async () => {
    expect(await ask((id) => [null, {}, 1][id])).toEqual(await ask((id) => id > 0));
  });
});

it('refuses a key or a position that gives a promise', () => {
  expect(() => PointIndex.groupBy(points, () => Promise.resolve(1))).toThrow(/key.*promise/);
  expect(() => PointIndex.from([1], { position: async () => [0, 0] })).toThrow(/position.*promise/);
});
