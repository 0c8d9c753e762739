import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PrioritySearchTree } from '../../../src/papers/nnh/priority-search-tree.js';

test('a three-sided search equals a scan after inserts and removals', () => {
  const key = fc.nat(63).map((n) => n / 64);
  const item = fc.record({ key, priority: fc.nat(9), removed: fc.boolean() });
  const items = fc.uniqueArray(item, { selector: ({ key }) => key, maxLength: 64, size: 'max' });
  fc.assert(
    fc.property(items, key, key, fc.nat(9), (items, minKey, maxKey, minPriority) => {
      const entries = items.map((item, value) => ({ ...item, value }));
      const tree = new PrioritySearchTree<number>();
      for (const entry of entries) tree.insert(entry);
      for (const entry of entries) if (entry.removed) tree.remove(entry);
      const found: number[] = [];
      tree.search(minKey, maxKey, minPriority, (value) => found.push(value));
      const expected = entries.filter(
        (e) => !e.removed && e.key >= minKey && e.key <= maxKey && e.priority >= minPriority,
      );
      expect(found.sort((a, b) => a - b)).toEqual(expected.map(({ value }) => value));
    }),
    { seed: 1, numRuns: 300 },
  );
});
