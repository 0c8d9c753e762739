import type { Position } from '../../geometry/vector.js';
import { nearestNeighborhood } from '../../index.js';
import { type Answer, byDistance, describePlace, type Shape, type Subcommand } from '../answer.js';
import { atOption, countOption, length, type Length, lengthIn, timeLimitOption } from '../arguments.js';
import { circleAround } from '../outlines.js';
import { counted } from '../terminal.js';
import { formatLength, formatPosition } from '../units.js';

export const neighborhood: Subcommand<{ at: Position; radius: Length; count: number; timeLimit?: number }> = {
  name: 'neighborhood',
  summary: 'find the nearest circle that holds enough places',
  examples: ['--at -123.12,49.28 --radius 150 --count 10 --where category=restaurant'],
  addOptions: (command) =>
    command
      .addOption(atOption('where to search from'))
      .requiredOption('--radius <length>', "the circle's radius, such as 150 or 1.5km", length)
      .addOption(countOption('circle'))
      .addOption(timeLimitOption('give up')),

  answer(places, options) {
    const { metric, stats } = places;
    const { count, timeLimit } = options;
    const at = places.checked(options.at, '--at');
    const radius = lengthIn(metric.name, options.radius, '--radius');
    const subset = places.subset();
    const found = nearestNeighborhood(subset.index, at, { radius, count, timeLimit, stats });

    const circle = `circle of radius ${formatLength(metric, radius)}`;
    const given: Answer['given'] = [{ role: 'at', label: 'From here', position: at }];
    const common = { given, distanceLabel: 'distance' };
    if (!found) {
      return {
        ...common,
        title: `Nothing found: no ${circle} holds ${counted(count, 'place')}`,
        json: null,
        groups: [],
      };
    }
    const { center, distance } = found;
    const ids = found.ids.map((id) => subset.ids[id]);
    const outline = circleAround(metric, center, radius);
    const shape: Shape = { role: 'neighborhood', outline, properties: { center, radius, distance } };
    const heading = `Centre ${formatLength(metric, distance)} away at ${formatPosition(metric, center)}, ${counted(ids.length, 'place')}`;
    return {
      ...common,
      title: `The nearest ${circle} with at least ${counted(count, 'place')}`,
      json: { ...found, ids, places: ids.map((id) => describePlace(places, id)) },
      groups: [{ heading, places: byDistance(places, ids, at), shape }],
    };
  },
};
