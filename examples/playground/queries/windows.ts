import { nearestWindows, type Position } from 'hereabouts';
import { outline } from '../map/surface.js';
import { SERIES } from '../palette.js';
import type { CategoryPicker } from '../panel/category-picker.js';
import { choice, countSlider } from '../panel/controls.js';
import type { Places } from '../places.js';
import { groupRow, groupSpots, lengthSlider, sizeSlider } from './groups.js';
import { notice, TIME_LIMIT, type Query } from './query.js';

const SUMMARIES = {
  mean: 'By the mean distance to their places',
  min: 'By the distance to their nearest place',
  max: 'By the distance to their farthest place',
  window: 'By the distance to the window',
};

export function windows(
  places: Places,
  among: CategoryPicker,
  pins: Position[],
): Query<ReturnType<typeof nearestWindows>> {
  const width = lengthSlider('Width', places, among, 2);
  const height = lengthSlider('Height', places, among, 1.5);
  const count = sizeSlider(among, 60, 15);
  const k = countSlider('Results', SERIES.length, 3);
  const measure = choice('Distance', { mean: 'Mean', min: 'Min', max: 'Max', window: 'Window' });
  return {
    tab: 'Window',
    question: 'Nearest groups that fit a box?',
    hint: 'Click the map or drag the pin. Each group is the nearest that shares no place with those before it.',
    pins,
    controls: [among, width, height, count, k, measure].map((control) => control.element),

    prepare(backend) {
      const index = among.selection.indexOn(backend);
      const size = { width: width.value, height: height.value };
      const options = { ...size, count: count.value, k: k.value, measure: measure.value, timeLimit: TIME_LIMIT };
      return (stats) => nearestWindows(index, pins[0], { ...options, stats });
    },

    describe(found) {
      const { tints } = among.selection;
      if (found.length === 0) return notice(`No window of this size holds ${count.value} places.`, tints);
      const rows = found.map((group, rank) => groupRow(places, pins[0], group, SERIES[rank], outline(group.window)));
      return {
        summary: SUMMARIES[measure.value],
        rows,
        tints,
        paths: rows.map(({ positions, color }) => ({ positions, color, style: 'filled' })),
        spots: found.flatMap(({ ids }, rank) => groupSpots(places, ids, SERIES[rank])),
      };
    },
  };
}
