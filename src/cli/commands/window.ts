import { Option } from 'commander';
import type { Position } from '../../geometry/vector.js';
import { nearestWindows } from '../../index.js';
import { byDistance, describePlace, type Subcommand } from '../answer.js';
import {
  atOption,
  countOption,
  kOption,
  type Length,
  lengthIn,
  size,
  timeLimitOption,
  wholeNumber,
} from '../arguments.js';
import { boxOutline } from '../outlines.js';
import { counted, the, UsageError } from '../terminal.js';
import { formatLength, formatPosition } from '../units.js';

const MEASURES = { mean: 'mean distance', min: 'nearest place', max: 'farthest place', window: 'window at' };

interface WindowOptions {
  at: Position;
  size: Length[];
  count: number;
  k: number;
  measure: keyof typeof MEASURES;
  maxShared: number;
  timeLimit?: number;
}

export const window: Subcommand<WindowOptions> = {
  name: 'window',
  summary: 'find the nearest groups of places that fit a rectangle',
  examples: [
    '--at -123.12,49.28 --size 200x200 --count 8 -k 3',
    '--at -123.12,49.28 --size 2x1km --count 20 --measure max',
  ],
  addOptions: (command) =>
    command
      .addOption(atOption('where to search from'))
      .requiredOption('--size <WxH>', "the window's width and height, such as 200x100 or 2x1km", size)
      .addOption(countOption('window'))
      .addOption(kOption('groups'))
      .addOption(
        new Option('--measure <kind>', "rank by the distance to a group's places, or to its window")
          .choices(Object.keys(MEASURES))
          .default('mean'),
      )
      .option('--max-shared <number>', 'how many places two groups may share', wholeNumber(0), 0)
      .addOption(timeLimitOption('give up')),

  check({ maxShared, count }) {
    if (maxShared >= count) throw new UsageError(`--max-shared must be less than --count, which is ${count}.`);
  },

  answer(places, options) {
    const { metric, stats } = places;
    const { count, k, measure, maxShared, timeLimit } = options;
    const at = places.checked(options.at, '--at');
    const [width, height] = options.size.map((side) => lengthIn(metric.name, side, '--size'));
    const subset = places.subset();
    const found = nearestWindows(subset.index, at, { width, height, count, k, measure, maxShared, timeLimit, stats });
    const results = found.map((result) => ({ ...result, ids: result.ids.map((id) => subset.ids[id]) }));

    const wanted = `${counted(count, 'place')} within ${formatLength(metric, width)} × ${formatLength(metric, height)}`;
    return {
      title: found.length > 0 ? `${the(found.length, 'nearest group')} of ${wanted}` : `Nothing found: no ${wanted}`,
      json: results.map((result) => ({ ...result, places: result.ids.map((id) => describePlace(places, id)) })),
      given: [{ role: 'at', label: 'From here', position: at }],
      distanceLabel: 'distance',
      groups: results.map(({ ids, distance, window: box }, i) => ({
        heading:
          `Group ${i + 1}: ${MEASURES[measure]} ${formatLength(metric, distance)}, ` +
          `from ${formatPosition(metric, [box[0], box[1]])} to ${formatPosition(metric, [box[2], box[3]])}`,
        places: byDistance(places, ids, at),
        shape: { role: 'window', outline: boxOutline(metric, box), properties: { distance } },
      })),
    };
  },
};
