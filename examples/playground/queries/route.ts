import { shortestRoute, type Position } from 'hereabouts';
import { SERIES, WHITE } from '../palette.js';
import { choice } from '../panel/controls.js';
import { KindPicker } from '../panel/kind-picker.js';
import type { Places } from '../places.js';
import { notice, placeRow, TIME_LIMIT, type Query } from './query.js';

export function route(places: Places, pins: Position[], kinds?: string[]): Query<ReturnType<typeof shortestRoute>> {
  const picker = new KindPicker(places, kinds);
  const order = choice('Order', { any: 'Best', fixed: 'As listed' });
  const finish = choice('Finish', { start: 'Round trip', anywhere: 'One way' });
  const end = (): Position | undefined => (finish.value === 'start' ? pins[0] : undefined);
  return {
    tab: 'Route',
    question: 'Shortest trip via one of each?',
    hint: 'Click the map or drag the pin to set the start. Legs are straight lines, not roads.',
    pins,
    controls: [...picker.elements, order.element, finish.element],

    prepare(backend) {
      const types = picker.chosen.map((kind) => places.groupsOn(backend, picker.column).get(kind)!);
      if (types.length === 0) return () => null;
      const options = { order: order.value, end: end(), timeLimit: TIME_LIMIT };
      return (stats) => shortestRoute(types, pins[0], { ...options, stats });
    },

    describe(found) {
      if (!found)
        return notice(picker.column ? 'Add a kind of place to visit.' : 'No column sorts these places into kinds.');
      const { formatDistance, line } = places.surface;
      const { stops, distance, lowerBound } = found;
      const corners = [pins[0], ...stops.map((stop) => stop.position), end()].filter((corner) => corner !== undefined);
      const rows = stops.map(({ id, type, position }, i) =>
        placeRow(places, id, places.index.distance(corners[i], position), SERIES[type], picker.column),
      );
      const wayBack = end() ? `, with ${formatDistance(places.index.distance(corners.at(-2)!, pins[0]))} back` : '';
      return {
        summary: found.exact
          ? `${formatDistance(distance)} in all${wayBack}`
          : `${formatDistance(distance)}, the best found in ${TIME_LIMIT} ms. None is under ${formatDistance(lowerBound)}.`,
        rows,
        tints: picker.tints,
        paths: corners.slice(1).map((to, i) => ({ positions: line(corners[i], to), color: WHITE, style: 'solid' })),
        spots: stops.map(({ position }, i) => ({
          position,
          color: rows[i].color,
          badge: String(i + 1),
          label: rows[i].title,
        })),
      };
    },
  };
}
