import { groupNearest, type Position } from 'hereabouts';
import { ACCENT, LABEL } from '../palette.js';
import type { CategoryPicker } from '../panel/category-picker.js';
import { choice, countSlider } from '../panel/controls.js';
import type { Places } from '../places.js';
import { placeRow, type Query } from './query.js';

const SUMMARIES = {
  sum: 'Least travel in all',
  max: 'Shortest trip for whoever goes farthest',
  min: 'Closest to any one of us',
};

export function meet(places: Places, among: CategoryPicker, pins: Position[]): Query<ReturnType<typeof groupNearest>> {
  const aggregate = choice('Minimize', { sum: 'Total', max: 'Longest', min: 'Shortest' });
  const k = countSlider('Results', 10, 3);
  return {
    tab: 'Meet',
    question: 'Where should we meet?',
    hint: 'Drag the pins. Click the map to add a person, or a pin to remove one.',
    pins,
    takesManyPins: true,
    controls: [among.element, aggregate.element, k.element],

    prepare(backend) {
      const index = among.selection.indexOn(backend);
      const options = { k: k.value, aggregate: aggregate.value };
      return (stats) => groupNearest(index, pins, { ...options, stats });
    },

    describe(found) {
      const rows = found.map(({ id, distance }, rank) =>
        placeRow(places, id, distance, rank === 0 ? ACCENT : LABEL, among.selection.column),
      );
      // The runners-up are usually so close that their totals would look alike.
      for (let rank = 1; rank < rows.length; rank++) {
        rows[rank].value = `+${places.surface.formatDistance(found[rank].distance - found[0].distance)}`;
      }
      const best = places.position(found[0].id);
      return {
        summary: SUMMARIES[aggregate.value],
        rows,
        tints: among.selection.tints,
        paths: pins.map((pin) => ({ positions: places.surface.line(pin, best), color: ACCENT, style: 'solid' })),
        spots: found.map(({ id }, rank) => ({
          position: places.position(id),
          color: rows[rank].color,
          badge: String(rank + 1),
          label: rank === 0 ? rows[rank].title : undefined,
        })),
      };
    },
  };
}
