import type { Command } from 'commander';
import { nearestByTime } from '../../travel/index.js';
import { type Answer, describeRanking, ranking, type Schema, type Shape } from '../answer.js';
import { timeLimitOption } from '../arguments.js';
import { type Question, searchedFrom, type Start } from '../rows/starts.js';
import { concurrently } from '../rows/strategies.js';
import type { Context } from '../subcommand.js';
import { the } from '../terminal.js';
import { formatDuration, formatPosition } from '../units.js';
import { duration } from './clock.js';
import { addTravelOptions, MANNERS, NO_WAY, NOT_EXACT, type TravelOptions } from './options.js';
import { openRouter, wayThrough } from './router.js';

const SCHEMA: Schema = {
  rank: 'rank',
  figures: [{ name: 'time', label: 'time', unit: 'duration' }],
  groupFigures: [{ name: 'exact', unit: 'flag' }],
};

export interface NearestTimeOptions extends TravelOptions {
  k: number;
  maxTime?: number;
  inbound?: boolean;
}

export function addNearestTimeOptions(command: Command): Command {
  return addTravelOptions(command)
    .option('--max-time <duration>', 'leave out places that take longer, such as 15min', duration)
    .option('--inbound', 'measure from the place to the position, as for the nearest ambulance')
    .addOption(timeLimitOption('give the best places so far'));
}

export async function nearestByTimeQuestion(context: Context, options: NearestTimeOptions): Promise<Question> {
  const { file, stats } = context.places;
  const { k, maxTime, inbound, budget, timeLimit } = options;
  const router = await openRouter(context, options);
  const index = context.places.index();
  const manner = MANNERS[options.travel!] + (maxTime === undefined ? '' : `, within ${formatDuration(maxTime)}`);

  async function wayTo({ id, time }: { id: number; time: number }, start: Start): Promise<Shape> {
    const ends = [start.position, file.position(id)];
    const way = await wayThrough(context, router, inbound ? ends.reverse() : ends);
    return { role: 'way', outline: () => way, properties: { place: id, time } };
  }

  async function answerOne(start: Start): Promise<Answer> {
    const filter = start.self === undefined ? undefined : (id: number): boolean => id !== start.self;
    const direction = inbound ? 'inbound' : 'outbound';
    const request = { k, maxTime, direction, filter, budget, timeLimit, stats } as const;
    const { places, exact } = await nearestByTime(router, index, start.position, request);
    if (places.length === 0 && k > 0 && index.size > 0 && maxTime === undefined) file.note(NO_WAY);
    const found = places.map(({ id, time }) => ({ id, figures: [time] }));
    const shapes =
      start.number < context.answersDrawn ? await Promise.all(places.map((place) => wayTo(place, start))) : [];
    return {
      title() {
        const opening = found.length > 0 ? `${the(found.length, 'place')} quickest` : 'Nothing found';
        const where = start.name ?? formatPosition(file.metric, start.position);
        return `${opening} ${inbound ? 'to come from, to' : 'to reach from'} ${where} ${manner}`;
      },
      json: () => ({ places: describeRanking(file, found, 'time'), exact }),
      given: searchedFrom(start),
      groups: ranking(found, shapes).map((group) => ({ ...group, figures: [Number(exact)] })),
      caveat: exact ? undefined : NOT_EXACT,
    };
  }

  return {
    subject: `${the(k, 'nearest place')} ${manner}`,
    schema: SCHEMA,
    answers: (starts) => concurrently(starts, answerOne),
  };
}
