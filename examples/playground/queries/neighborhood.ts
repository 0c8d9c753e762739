import { nearestNeighborhood, type Position } from 'hereabouts';
import { ACCENT, WHITE } from '../palette.js';
import { countSlider, lengthSlider } from '../panel/controls.js';
import type { Places } from '../places.js';
import { groupRow, groupSpots } from './groups.js';
import { notice, TIME_LIMIT, type Query } from './query.js';

export function neighborhood(places: Places, pins: Position[]): Query<ReturnType<typeof nearestNeighborhood>> {
  const radius = lengthSlider('Radius', places, places.spacing);
  const count = countSlider('Places', 100, Math.min(20, Math.ceil(places.size / 4)));
  return {
    tab: 'Neighborhood',
    question: 'Nearest circle full of places?',
    hint: 'Click the map or drag the pin. The circle comes as near as it can while holding enough places.',
    pins,
    controls: [radius.element, count.element],

    prepare(backend) {
      const index = places.indexOn(backend);
      const options = { radius: radius.value, count: count.value, timeLimit: TIME_LIMIT };
      return (stats) => nearestNeighborhood(index, pins[0], { ...options, stats });
    },

    describe(found) {
      const { formatDistance, circle, line } = places.surface;
      if (!found) return notice(`No circle of radius ${formatDistance(radius.value)} holds ${count.value} places.`);
      const { center, distance, ids } = found;
      const rim = circle(center, radius.value);
      return {
        summary: distance === 0 ? 'The pin is at its centre' : `Its centre is ${formatDistance(distance)} away`,
        rows: [groupRow(places, ids, distance, ACCENT, rim)],
        paths: [
          { positions: rim, color: ACCENT, style: 'filled' },
          { positions: line(pins[0], center), color: WHITE, style: 'dashed' },
        ],
        spots: groupSpots(places, ids, ACCENT),
      };
    },
  };
}
