import type { Position } from '../../geometry/vector.js';
import { ranking, type Subcommand } from '../answer.js';
import { atOption, kOption, length, type Length, lengthIn } from '../arguments.js';
import { the } from '../terminal.js';
import { formatLength, formatPosition } from '../units.js';

export const nearest: Subcommand<{ at: Position; k: number; maxDistance?: Length }> = {
  name: 'nearest',
  summary: 'list the places nearest to a position',
  examples: ['--at -123.12,49.28 -k 5 --where category=cafe', '--at -123.12,49.28 -k 100 --max-distance 1.5km'],
  addOptions: (command) =>
    command
      .addOption(atOption('where to search from'))
      .addOption(kOption('places'))
      .option('--max-distance <length>', 'leave out places farther than this', length),

  answer(places, options) {
    const { metric, stats } = places;
    const at = places.checked(options.at, '--at');
    const maxDistance = options.maxDistance && lengthIn(metric.name, options.maxDistance, '--max-distance');
    const { index, ids } = places.subset();
    const found = index.nearest(at, { k: options.k, maxDistance, stats });
    const limit = maxDistance === undefined ? '' : `, within ${formatLength(metric, maxDistance)}`;
    const start = found.length > 0 ? `${the(found.length, 'place')} nearest to` : 'Nothing found near';
    return {
      title: `${start} ${formatPosition(metric, at)}${limit}`,
      given: [{ role: 'at', label: 'From here', position: at }],
      distanceLabel: 'distance',
      ...ranking(places, ids, found),
    };
  },
};
