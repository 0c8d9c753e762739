import { nearestNeighborhood, type Position } from 'hereabouts';
import { ACCENT, WHITE } from '../palette.js';
import type { CategoryPicker } from '../panel/category-picker.js';
import type { Places } from '../places.js';
import { groupRow, groupSpots, lengthSlider, sizeSlider } from './groups.js';
import { notice, TIME_LIMIT, type Query } from './query.js';

export function neighborhood(
  places: Places,
  among: CategoryPicker,
  pins: Position[],
): Query<ReturnType<typeof nearestNeighborhood>> {
  const radius = lengthSlider('Radius', places, among, 1);
  const count = sizeSlider(among, 100, 20);
  return {
    tab: 'Neighborhood',
    question: 'Nearest circle full of places?',
    hint: 'Click the map or drag the pin. The circle comes as near as it can while holding enough places.',
    pins,
    controls: [among.element, radius.element, count.element],

    prepare(backend) {
      const index = among.selection.indexOn(backend);
      const options = { radius: radius.value, count: count.value, timeLimit: TIME_LIMIT };
      return (stats) => nearestNeighborhood(index, pins[0], { ...options, stats });
    },

    describe(found) {
      const { formatDistance, circle, line } = places.surface;
      const { tints } = among.selection;
      if (!found)
        return notice(`No circle of radius ${formatDistance(radius.value)} holds ${count.value} places.`, tints);
      const { center, distance, ids } = found;
      const rim = circle(center, radius.value);
      return {
        summary: distance === 0 ? 'The pin is at its centre' : `Its centre is ${formatDistance(distance)} away`,
        rows: [groupRow(places, pins[0], found, ACCENT, rim)],
        tints,
        paths: [
          { positions: rim, color: ACCENT, style: 'filled' },
          { positions: line(pins[0], center), color: WHITE, style: 'dashed' },
        ],
        spots: groupSpots(places, ids, ACCENT),
      };
    },
  };
}
