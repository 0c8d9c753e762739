import type { PointIndex } from '../../index.js';
import { type Answer, BY_DISTANCE, describeRanking, type Found, ranking } from '../answer.js';
import { kOption, type Length, lengthIn, maxDistanceOption } from '../arguments.js';
import type { Places } from '../input/places.js';
import {
  addStartOptions,
  ask,
  checkStartOptions,
  type Question,
  searchedFrom,
  type Start,
  type StartOptions,
  type Starts,
} from '../rows/starts.js';
import { BLOCK_ROWS, oneByOne } from '../rows/strategies.js';
import type { Subcommand } from '../subcommand.js';
import { the, UsageError } from '../terminal.js';
import { addNearestTimeOptions, nearestByTimeQuestion, type NearestTimeOptions } from '../travel/nearest.js';
import { checkTravelOptions } from '../travel/options.js';
import { formatLength, formatPosition } from '../units.js';

/** A batch has room for k places in every row, which is a waste where --max-distance leaves few of a large k. */
const LARGEST_BATCHED_K = 32;
/** In a large batch the rows lie close together, so one search finds its nodes in the cache from the last. */
const BATCH_ROWS = 256 * BLOCK_ROWS;

interface NearestOptions extends StartOptions, NearestTimeOptions {
  maxDistance?: Length;
}

export const nearest: Subcommand<NearestOptions> = {
  name: 'nearest',
  summary: 'list the places nearest to a position, or to each row of a file',
  examples: [
    'stores.csv --from customers.csv --format csv',
    'places.csv --at -123.12,49.28 -k 5 --where category=cafe',
    'places.csv --at -123.12,49.28 -k 100 --max-distance 1.5km',
  ],
  addOptions(command) {
    addStartOptions(command, 'where to search from')
      .addOption(kOption('places'))
      .addOption(maxDistanceOption('leave out places farther than this'));
    addNearestTimeOptions(command);
  },

  check(options) {
    checkStartOptions(options);
    checkTravelOptions(options, ['maxTime', 'inbound', 'timeLimit']);
    if (options.travel && options.maxDistance)
      throw new UsageError('With --travel, give --max-time, not --max-distance.');
  },

  async answer(context, options) {
    const question = options.travel ? await nearestByTimeQuestion(context, options) : byLine(context.places, options);
    return ask(question, context, options);
  },
};

function byLine(places: Places, options: NearestOptions): Question {
  const { file, stats } = places;
  const { k } = options;
  const maxDistance = options.maxDistance && lengthIn(file.metric.name, options.maxDistance, '--max-distance');
  const limit = maxDistance === undefined ? '' : `, within ${formatLength(file.metric, maxDistance)}`;
  const index = places.index();

  const toAnswer = (found: Found[], start: Start): Answer => ({
    title() {
      const opening = found.length > 0 ? `${the(found.length, 'place')} nearest to` : 'Nothing found near';
      return `${opening} ${start.name ?? formatPosition(file.metric, start.position)}${limit}`;
    },
    json: () => describeRanking(file, found, 'distance'),
    given: searchedFrom(start),
    groups: ranking(found),
  });
  const answerOne = (start: Start): Answer => {
    const filter = start.self === undefined ? undefined : (id: number): boolean => id !== start.self;
    const neighbors = index.nearest(start.position, { k, maxDistance, filter, stats });
    const found = neighbors.map(({ id, distance }) => ({ id, figures: [distance] }));
    return toAnswer(found, start);
  };
  return {
    subject: the(k, 'nearest place') + limit,
    schema: BY_DISTANCE,
    answers: (starts) =>
      starts.count > 1 && k <= LARGEST_BATCHED_K
        ? inBatches(index, starts, { k, maxDistance, stats }, toAnswer)
        : oneByOne(starts, answerOne),
  };
}

function* inBatches(
  index: PointIndex,
  starts: Starts,
  options: { k: number; maxDistance: number | undefined; stats: Places['stats'] },
  toAnswer: (found: Found[], start: Start) => Answer,
): Iterable<Answer[]> {
  const { k } = options;
  for (let first = 0; first < starts.count; first += BATCH_ROWS) {
    const end = Math.min(first + BATCH_ROWS, starts.count);
    const exclude = starts.selves?.slice(first, end);
    const { ids, distances } = index.nearestBatch(starts.coordinates(first, end), { ...options, exclude });
    let block: Answer[] = [];
    for (let number = first; number < end; number++) {
      const found: Found[] = [];
      for (let i = (number - first) * k; found.length < k && ids[i] !== -1; i++) {
        found.push({ id: ids[i], figures: [distances[i]] });
      }
      block.push(toAnswer(found, starts.get(number)));
      if (block.length < BLOCK_ROWS && number < end - 1) continue;
      yield block;
      block = [];
    }
  }
}
