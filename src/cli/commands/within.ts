import { type Answer, BY_DISTANCE, describeRanking, ranking } from '../answer.js';
import { length, type Length, lengthIn } from '../arguments.js';
import {
  addStartOptions,
  ask,
  checkStartOptions,
  searchedFrom,
  type Start,
  type StartOptions,
} from '../rows/starts.js';
import { oneByOne } from '../rows/strategies.js';
import type { Subcommand } from '../subcommand.js';
import { the } from '../terminal.js';
import { formatLength, formatPosition } from '../units.js';

export const within: Subcommand<StartOptions & { radius: Length }> = {
  name: 'within',
  summary: 'list all places within a distance, the nearest first',
  examples: [
    "places.csv --at 'name=Ferry Espresso' --radius 300m",
    "stores.csv --from customers.csv --radius 5km --where 'capacity>=3' --format csv",
  ],
  addOptions: (command) =>
    addStartOptions(command, 'where to search from').requiredOption(
      '--radius <length>',
      'how far to look, such as 300 or 1.5km',
      length,
    ),

  check: checkStartOptions,

  answer(context, options) {
    const { file, stats } = context.places;
    const radius = lengthIn(file.metric.name, options.radius, '--radius');
    const within = `within ${formatLength(file.metric, radius)}`;
    const index = context.places.index();

    const answerOne = (start: Start): Answer => {
      const found = index
        .nearest(start.position, { k: Infinity, maxDistance: radius, stats })
        .filter(({ id }) => id !== start.self)
        .map(({ id, distance }) => ({ id, figures: [distance] }));
      return {
        title() {
          const opening = found.length > 0 ? the(found.length, 'place') : 'Nothing found';
          return `${opening} ${within} of ${start.name ?? formatPosition(file.metric, start.position)}`;
        },
        json: () => describeRanking(file, found, 'distance'),
        given: searchedFrom(start),
        groups: ranking(found),
      };
    };
    const subject = `The places ${within}`;
    return ask({ subject, schema: BY_DISTANCE, answers: (starts) => oneByOne(starts, answerOne) }, context, options);
  },
};
