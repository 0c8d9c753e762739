import { nearestWindows, type Position } from 'hereabouts';
import { outline } from '../map/surface.js';
import { SERIES } from '../palette.js';
import { choice, countSlider, lengthSlider } from '../panel/controls.js';
import type { Places } from '../places.js';
import { groupRow, groupSpots } from './groups.js';
import { notice, TIME_LIMIT, type Query } from './query.js';

const SUMMARIES = {
  mean: 'By the mean distance to their places',
  min: 'By the distance to their nearest place',
  max: 'By the distance to their farthest place',
  window: 'By the distance to the window',
};

export function windows(places: Places, pins: Position[]): Query<ReturnType<typeof nearestWindows>> {
  const width = lengthSlider('Width', places, 2 * places.spacing);
  const height = lengthSlider('Height', places, 1.5 * places.spacing);
  const count = countSlider('Places', 60, Math.min(15, Math.ceil(places.size / 4)));
  const k = countSlider('Results', SERIES.length, 3);
  const measure = choice('Distance', { mean: 'Mean', min: 'Min', max: 'Max', window: 'Window' });
  return {
    tab: 'Window',
    question: 'Nearest groups that fit a box?',
    hint: 'Click the map or drag the pin. Each group is the nearest that shares no place with those before it.',
    pins,
    controls: [width, height, count, k, measure].map((control) => control.element),

    prepare(backend) {
      const index = places.indexOn(backend);
      const size = { width: width.value, height: height.value };
      const options = { ...size, count: count.value, k: k.value, measure: measure.value, timeLimit: TIME_LIMIT };
      return (stats) => nearestWindows(index, pins[0], { ...options, stats });
    },

    describe(found) {
      if (found.length === 0) return notice(`No window of this size holds ${count.value} places.`);
      const rows = found.map(({ ids, distance, window }, rank) =>
        groupRow(places, ids, distance, SERIES[rank], outline(window)),
      );
      return {
        summary: SUMMARIES[measure.value],
        rows,
        paths: rows.map(({ positions, color }) => ({ positions, color, style: 'filled' })),
        spots: found.flatMap(({ ids }, rank) => groupSpots(places, ids, SERIES[rank])),
      };
    },
  };
}
