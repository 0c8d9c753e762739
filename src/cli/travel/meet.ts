import type { Command } from 'commander';
import type { Position } from '../../geometry/vector.js';
import type { Aggregate } from '../../index.js';
import { groupNearestByTime } from '../../travel/index.js';
import type { Found, Shape } from '../answer.js';
import { timeLimitOption } from '../arguments.js';
import type { Context } from '../subcommand.js';
import { addTravelOptions, NO_WAY, NOT_EXACT, type TravelOptions } from './options.js';
import { openRouter, wayThrough } from './router.js';

export interface MeetingRequest {
  group: Position[];
  k: number;
  aggregate: Aggregate;
  weights: number[] | undefined;
}

export interface Meeting {
  found: Found[];
  shapes?: Shape[];
  caveat?: string;
}

export function addMeetTimeOptions(command: Command): Command {
  return addTravelOptions(command).addOption(timeLimitOption('give the best places so far'));
}

export async function meetByTime(
  context: Context,
  { group, ...request }: MeetingRequest,
  options: TravelOptions,
): Promise<Meeting> {
  const { file, stats } = context.places;
  const { budget, timeLimit } = options;
  const router = await openRouter(context, options);
  const index = context.places.index();
  const limits = { budget, timeLimit, stats };
  const { places, exact } = await groupNearestByTime(router, index, group, { ...request, ...limits });

  const [best] = places;
  const drawn = best ? [...group.keys()].filter((member) => best.times[member] < Infinity) : [];
  const ways = drawn.slice(0, context.answersDrawn).map(async (member): Promise<Shape> => {
    const way = await wayThrough(context, router, [group[member], file.position(best.id)]);
    return {
      role: 'way',
      outline: () => way,
      properties: { member: member + 1, place: best.id, time: best.times[member] },
    };
  });
  if (!best && request.k > 0 && index.size > 0) file.note(NO_WAY);
  return {
    found: places.map(({ id, time, times }) => ({ id, figures: [time], members: times })),
    shapes: await Promise.all(ways),
    caveat: exact ? undefined : NOT_EXACT,
  };
}
