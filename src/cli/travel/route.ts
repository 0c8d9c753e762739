import type { Command } from 'commander';
import { fastestRoute } from '../../travel/index.js';
import type { Answer, Found, Schema, Shape } from '../answer.js';
import type { Errands } from '../errands.js';
import { checkCountOf } from '../input/numbers.js';
import type { Question, Start } from '../rows/starts.js';
import { concurrently } from '../rows/strategies.js';
import type { Context } from '../subcommand.js';
import { counted, UsageError } from '../terminal.js';
import { formatClock, formatDuration } from '../units.js';
import { duration, timeOfDay } from './clock.js';
import { openingHours } from './opening-hours.js';
import { addTravelOptions, MANNERS, NOT_EXACT, type TravelOptions } from './options.js';
import { openRouter, wayThrough } from './router.js';

const MOST_KINDS = 8;

/** Times are in seconds, and `depart` counts from midnight. */
export interface RouteTimeOptions extends TravelOptions {
  depart?: number;
  stay?: number[];
  opens?: string;
  closes?: string;
}

export function addRouteTimeOptions(command: Command): Command {
  return addTravelOptions(command)
    .option('--depart <time>', 'when to set out, such as 09:30', timeOfDay)
    .option('--stay <duration>', 'how long to stay at each stop, such as 10min, or one for each kind', (text) =>
      text.split(',').map(duration),
    )
    .option('--opens <column>', 'the column with the time at which a place opens')
    .option('--closes <column>', 'the column with the time at which it closes');
}

export function checkRouteTimeOptions({ depart, opens, closes }: RouteTimeOptions): void {
  if ((opens === undefined) !== (closes === undefined)) throw new UsageError('Give both --opens and --closes.');
  if (opens !== undefined && depart === undefined) throw new UsageError('Opening hours need --depart, such as 09:30.');
}

export async function routeByTimeQuestion(
  context: Context,
  errands: Errands,
  options: RouteTimeOptions,
): Promise<Question> {
  const { file, stats } = context.places;
  const { depart = NaN, opens, closes, budget, timeLimit } = options;
  const { indexes, order } = errands;
  if (indexes.length > MOST_KINDS)
    throw new UsageError(`With --travel, --visit takes up to ${MOST_KINDS} kinds, not ${indexes.length}.`);
  const stay = staysFor(indexes.length, options.stay ?? [0]);
  const hours =
    opens === undefined
      ? undefined
      : openingHours(context.places, errands.candidates.flat(), { opens, closes: closes!, depart });
  const open = hours && ((id: number) => hours.get(id));
  const router = await openRouter(context, options);
  const through = `${MANNERS[options.travel!]} through ${counted(indexes.length, 'stop')}`;

  async function answerOne(start: Start): Promise<Answer> {
    const end = errands.endFor(start);
    const route = await fastestRoute(router, indexes, start.position, {
      end,
      order,
      stay,
      open,
      budget,
      timeLimit,
      stats,
    });
    if (!route)
      return errands.nothing(
        start,
        `no route on the map reaches a place of each kind${open ? ' while it is open' : ''}`,
      );
    const { time, stops, exact, lowerBound } = route;
    const places = stops.map(({ type, id, arrive, leave }, i): Found => {
      const leg = arrive - (stops[i - 1]?.leave ?? 0);
      const wait = Math.max(0, leave - (arrive + stay[type]));
      return { id, figures: [leg, arrive, depart + arrive, wait, stay[type], leave, depart + leave] };
    });
    const way = start.number < context.answersDrawn && (await wayThrough(context, router, errands.path(start, stops)));
    const shapes: Shape[] = way ? [{ role: 'route', outline: () => way, properties: { time, exact, lowerBound } }] : [];
    return {
      title() {
        const clock = Number.isNaN(depart) ? '' : `, from ${formatClock(depart)} to ${formatClock(depart + time)}`;
        const lastLeg = end
          ? `, of which ${formatDuration(time - stops[stops.length - 1].leave)} after the last stop`
          : '';
        return `The quickest route ${exact ? '' : 'so far '}${through}: ${formatDuration(time)}${lastLeg}${clock}`;
      },
      json: () => ({ ...route, stops: stops.map((stop) => ({ ...stop, ...file.describe(stop.id) })) }),
      given: errands.given(start),
      groups: [{ places, figures: [time, Number(exact)], shapes }],
      caveat: exact ? undefined : `${NOT_EXACT} No route takes less than ${formatDuration(lowerBound)}.`,
    };
  }

  return {
    subject: `The quickest route ${through}`,
    schema: schemaFor(options),
    answers: (starts) => concurrently(starts, answerOne),
  };
}

function staysFor(kinds: number, stays: number[]): number[] {
  if (stays.length === 1) return new Array(kinds).fill(stays[0]);
  checkCountOf(stays, kinds, { flag: '--stay', thing: 'kind' });
  return stays;
}

/** With a time of departure, the table shows the clock in place of the minutes since. */
function schemaFor({ depart, stay, opens }: RouteTimeOptions): Schema {
  const when = (holds: unknown, word: string): string | undefined => (holds ? word : undefined);
  const hasClock = depart !== undefined;
  const lingers = stay !== undefined || opens !== undefined;
  return {
    rank: 'stop',
    figures: [
      { name: 'time', label: 'leg', unit: 'duration' },
      { name: 'arrive', label: when(!hasClock, 'arrive'), unit: 'duration' },
      { name: when(hasClock, 'arrive_at'), label: when(hasClock, 'arrive'), unit: 'clock' },
      { name: when(opens, 'wait'), label: when(opens, 'wait'), unit: 'duration' },
      { name: when(stay, 'stay'), label: when(stay, 'stay'), unit: 'duration' },
      { name: 'leave', label: when(lingers && !hasClock, 'leave'), unit: 'duration' },
      { name: when(hasClock, 'leave_at'), label: when(lingers && hasClock, 'leave'), unit: 'clock' },
    ],
    groupFigures: [
      { name: 'route_time', label: 'route', unit: 'duration' },
      { name: 'exact', unit: 'flag' },
    ],
  };
}
