import { Option } from 'commander';
import { isUsableNumber } from '../../checks/values.js';
import { type Aggregate, groupNearest } from '../../index.js';
import { describeRanking, type Figure, type Given, ranking, type WholeAnswer } from '../answer.js';
import { kOption, numbersOrColumn, repeated, type Spot, spot } from '../arguments.js';
import type { Inputs } from '../input/inputs.js';
import { checkCountOf, type NumberFlag, type NumbersOrColumn, numbersInColumn } from '../input/numbers.js';
import { fromOption } from '../input/options.js';
import type { Places } from '../input/places.js';
import { locate } from '../input/spots.js';
import { checkStartOptions } from '../rows/starts.js';
import type { Subcommand } from '../subcommand.js';
import { UsageError } from '../terminal.js';
import { addMeetTimeOptions, type Meeting, meetByTime, type MeetingRequest } from '../travel/meet.js';
import { checkTravelOptions, MANNERS, type TravelOptions } from '../travel/options.js';

const AGGREGATES: Record<Aggregate, string> = { sum: 'total', max: 'longest', min: 'shortest' };
const WEIGHTS: NumberFlag = {
  flag: '--weights',
  thing: 'member',
  wanted: 'a positive number',
  isAllowed: (weight) => isUsableNumber(weight) && weight > 0,
};

interface MeetOptions extends TravelOptions {
  at?: Spot[];
  from?: string;
  k: number;
  aggregate: Aggregate;
  weights?: NumbersOrColumn;
}

export const meet: Subcommand<MeetOptions> = {
  name: 'meet',
  summary: 'find where a group should meet',
  examples: [
    'places.csv --at -123.12,49.28 --at -123.02,49.25 -k 3 --aggregate max',
    'places.csv --from customers.csv --weights orders --where category=cafe',
  ],
  addOptions(command) {
    command
      .option(
        '--at <lon,lat>',
        'where a member is, or a place such as name=Depot; give it once for each',
        repeated(spot),
      )
      .addOption(fromOption('a file with a row for each member, instead'))
      .addOption(kOption('places'))
      .addOption(
        new Option('--aggregate <kind>', "make the members' total, longest or shortest way the least")
          .choices(Object.keys(AGGREGATES))
          .default('sum'),
      )
      .option(
        '--weights <list>',
        "how much each member's way counts: numbers in the members' order, or a column of --from",
        numbersOrColumn(WEIGHTS.isAllowed, 'Give positive numbers between commas, such as 1,2.5,1, or a column.'),
      );
    addMeetTimeOptions(command);
  },

  check(options) {
    const { at, weights } = options;
    checkStartOptions(options);
    checkTravelOptions(options, ['timeLimit']);
    if (at && typeof weights === 'string')
      throw new UsageError('With --at, --weights takes positive numbers, such as 1,2.5. A column needs --from.');
    if (at && weights) checkCountOf(weights, at.length, WEIGHTS);
  },

  async answer(context, options) {
    const { places, from } = context;
    const { k, aggregate, travel } = options;
    const members = membersOf(context, options.at ?? []);
    const weights = options.weights === undefined ? undefined : weightsOf(context, options.weights);
    const request = { group: members.map(({ position }) => position), k, aggregate, weights };
    const { found, shapes, caveat } = travel
      ? await meetByTime(context, request, options)
      : meetByLine(places, request);

    const [name, unit] = travel ? (['time', 'duration'] as const) : (['distance', 'length'] as const);
    const label = `${AGGREGATES[aggregate]}${weights ? ' weighted' : ''}`;
    const size = members.length.toLocaleString('en');
    const measure = travel ? `time ${MANNERS[travel]}` : 'distance';
    const figure: Figure = { name, label, unit };
    const whole: WholeAnswer = {
      title: () =>
        found.length > 0 ? `Where a group of ${size} should meet, by ${label} ${measure}` : 'Nothing found',
      json() {
        const ranked = describeRanking(places.file, found, name);
        return travel ? { places: ranked, exact: !caveat } : ranked;
      },
      given: members,
      groups: ranking(found, shapes),
      caveat,
      schema: { rank: 'rank', figures: [figure] },
    };
    if (!from) return { whole };
    const rows = from.ids.map((row, member) => ({
      row,
      groups: ranking(found.map(({ id, figures, members }) => ({ id, figures: [members![member], ...figures] }))),
    }));
    const figures = [figure, { name: `group_${name}`, unit }];
    return { whole: { ...whole, breakdown: { schema: { rank: 'rank', figures }, rows } } };
  },
};

function membersOf({ places, from }: Inputs, at: Spot[]): Given[] {
  const located = from
    ? from.ids.map((row) => ({ position: from.file.position(row), name: from.file.columns.name(row), row }))
    : at.map((member) => locate(places.file, member, '--at'));
  return located.map(({ name, ...where }, i) => ({ role: 'member', label: name || `Member ${i + 1}`, ...where }));
}

function weightsOf({ from }: Inputs, weights: NumbersOrColumn): number[] {
  if (from) checkCountOf(weights, from.ids.length, WEIGHTS);
  if (typeof weights !== 'string') return weights;
  const { file, ids } = from!;
  return numbersInColumn(file, ids, file.columns.find(weights, WEIGHTS.flag), WEIGHTS);
}

function meetByLine(places: Places, { group, ...request }: MeetingRequest): Meeting {
  const { file, stats } = places;
  const found = groupNearest(places.index(), group, { ...request, stats }).map(({ id, distance }) => {
    const place = file.position(id);
    return { id, figures: [distance], members: group.map((member) => file.distance(member, place)) };
  });
  return { found };
}
