import { Option } from 'commander';
import { nearestWindows, type WindowGroup } from '../../index.js';
import { type Answer, BY_DISTANCE, byDistance, type Group, type Schema } from '../answer.js';
import { countOption, kOption, type Length, lengthIn, size, timeLimitOption, wholeNumber } from '../arguments.js';
import { boxOutline } from '../outlines.js';
import {
  addStartOptions,
  ask,
  checkStartOptions,
  type Question,
  searchedFrom,
  type Start,
  type StartOptions,
} from '../rows/starts.js';
import { onEveryCore } from '../rows/strategies.js';
import type { Subcommand } from '../subcommand.js';
import { counted, the, UsageError } from '../terminal.js';
import { formatLength, formatPosition } from '../units.js';

const MEASURES = { mean: 'mean distance', min: 'nearest place', max: 'farthest place', window: 'window at' };

const SCHEMA: Schema = {
  ...BY_DISTANCE,
  groupFigures: [
    { name: 'group', label: 'group', unit: 'count' },
    { name: 'group_distance', unit: 'length' },
    ...['west', 'south', 'east', 'north'].map((side) => ({ name: `window_${side}`, unit: 'coordinate' as const })),
  ],
};

interface WindowOptions extends StartOptions {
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
    'places.csv --at -123.12,49.28 --size 200x200 --count 8 -k 3',
    'places.csv --at -123.12,49.28 --size 2x1km --count 20 --measure max',
  ],
  addOptions: (command) =>
    addStartOptions(command, 'where to search from')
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

  check(options) {
    const { maxShared, count } = options;
    checkStartOptions(options);
    if (maxShared >= count) throw new UsageError(`--max-shared must be less than --count, which is ${count}.`);
  },

  answer(context, options) {
    const { file, stats } = context.places;
    const { metric } = file;
    const { count, k, measure, maxShared, timeLimit } = options;
    const [width, height] = options.size.map((side) => lengthIn(metric.name, side, '--size'));
    const request = { width, height, count, k, measure, maxShared, timeLimit };
    const index = context.places.index();
    const wanted = `${counted(count, 'place')} within ${formatLength(metric, width)} × ${formatLength(metric, height)}`;

    const toGroup = ({ ids, distance, window: box }: WindowGroup, number: number, start: Start): Group => ({
      heading: () =>
        `Group ${number}: ${MEASURES[measure]} ${formatLength(metric, distance)}, ` +
        `from ${formatPosition(metric, [box[0], box[1]])} to ${formatPosition(metric, [box[2], box[3]])}`,
      places: byDistance(file, ids, start.position),
      figures: [number, distance, ...box],
      shapes: [{ role: 'window', outline: () => boxOutline(metric, box), properties: { distance } }],
    });
    const toAnswer = (found: WindowGroup[], start: Start): Answer => ({
      title: () =>
        found.length > 0 ? `${the(found.length, 'nearest group')} of ${wanted}` : `Nothing found: no ${wanted}`,
      json: () => found.map((group) => ({ ...group, places: group.ids.map((id) => file.describe(id)) })),
      given: searchedFrom(start),
      groups: found.map((group, i) => toGroup(group, i + 1, start)),
    });
    const answers: Question['answers'] = (starts) =>
      onEveryCore(starts, {
        indexes: [index],
        countsWork: stats !== undefined,
        here: ({ position }) => nearestWindows(index, position, { ...request, stats }),
        there: (pool, positions) => pool.map('nearestWindows', positions, { ...request, on: 0 }),
        toAnswer,
      });
    return ask({ subject: `${the(k, 'nearest group')} of ${wanted}`, schema: SCHEMA, answers }, context, options);
  },
};
