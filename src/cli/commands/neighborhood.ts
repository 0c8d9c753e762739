import { nearestNeighborhood, type Neighborhood } from '../../index.js';
import { type Answer, BY_DISTANCE, byDistance, type Group, type Schema } from '../answer.js';
import { countOption, length, type Length, lengthIn, timeLimitOption } from '../arguments.js';
import type { PointFile } from '../input/point-file.js';
import { circleAround } from '../outlines.js';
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
import { counted } from '../terminal.js';
import { formatLength, formatPosition } from '../units.js';

export const neighborhood: Subcommand<StartOptions & { radius: Length; count: number; timeLimit?: number }> = {
  name: 'neighborhood',
  summary: 'find the nearest circle that holds enough places',
  examples: ['places.csv --at -123.12,49.28 --radius 150 --count 10 --where category=restaurant'],
  addOptions: (command) =>
    addStartOptions(command, 'where to search from')
      .requiredOption('--radius <length>', "the circle's radius, such as 150 or 1.5km", length)
      .addOption(countOption('circle'))
      .addOption(timeLimitOption('give up')),

  check: checkStartOptions,

  answer(context, options) {
    const { file, stats } = context.places;
    const { count, timeLimit } = options;
    const radius = lengthIn(file.metric.name, options.radius, '--radius');
    const index = context.places.index();
    const circle = `circle of radius ${formatLength(file.metric, radius)}`;
    const subject = `The nearest ${circle} with at least ${counted(count, 'place')}`;

    const toAnswer = (found: Neighborhood | null, start: Start): Answer => ({
      title: () => (found ? subject : `Nothing found: no ${circle} holds ${counted(count, 'place')}`),
      json: () => found && { ...found, places: found.ids.map((id) => file.describe(id)) },
      given: searchedFrom(start),
      groups: found ? [toGroup(file, found, radius, start)] : [],
    });
    const answers: Question['answers'] = (starts) =>
      onEveryCore(starts, {
        indexes: [index],
        countsWork: stats !== undefined,
        here: ({ position }) => nearestNeighborhood(index, position, { radius, count, timeLimit, stats }),
        there: (pool, positions) => pool.map('nearestNeighborhood', positions, { on: 0, radius, count, timeLimit }),
        toAnswer,
      });
    return ask({ subject, schema: schemaFor(file), answers }, context, options);
  },
};

function schemaFor({ axes }: PointFile): Schema {
  return {
    ...BY_DISTANCE,
    groupFigures: [
      { name: 'center_distance', label: 'centre', unit: 'length' },
      ...axes.map((axis) => ({ name: `center_${axis}`, unit: 'coordinate' as const })),
    ],
  };
}

function toGroup(file: PointFile, { center, distance, ids }: Neighborhood, radius: number, start: Start): Group {
  const { metric } = file;
  return {
    heading: () =>
      `Centre ${formatLength(metric, distance)} away at ${formatPosition(metric, center)}, ${counted(ids.length, 'place')}`,
    places: byDistance(file, ids, start.position),
    figures: [distance, ...center],
    shapes: [
      {
        role: 'neighborhood',
        outline: () => circleAround(metric, center, radius),
        properties: { center, radius, distance },
      },
    ],
  };
}
