import { assignNearest } from '../../index.js';
import { type Found, type Given, type Group, ranking, type Schema } from '../answer.js';
import { type Length, lengthIn, maxDistanceOption, numbersOrColumn, timeLimitOption } from '../arguments.js';
import { checkCountOf, type NumberFlag, type NumbersOrColumn, numbersInColumn } from '../input/numbers.js';
import { fromOption } from '../input/options.js';
import type { Places } from '../input/places.js';
import { Progress } from '../progress.js';
import type { Subcommand } from '../subcommand.js';
import { counted, note } from '../terminal.js';
import { formatLength } from '../units.js';

const CAPACITY: NumberFlag = {
  flag: '--capacity',
  thing: 'place',
  wanted: 'a whole number from 0',
  isAllowed: (capacity) => capacity === Infinity || (Number.isSafeInteger(capacity) && capacity >= 0),
};
const LOADS: Schema = {
  figures: [
    { name: 'load', label: 'load', unit: 'count' },
    { name: 'capacity', label: 'capacity', unit: 'count', isLimit: true },
    { name: 'mean_distance', label: 'mean', unit: 'length' },
    { name: 'longest_distance', label: 'longest', unit: 'length' },
  ],
};
const CLIENTS: Schema = { figures: [{ name: 'distance', unit: 'length' }] };

interface AssignOptions {
  capacity: NumbersOrColumn;
  maxDistance?: Length;
  timeLimit?: number;
}

/** What one place takes on. */
interface Load {
  capacity: number;
  load: number;
  total: number;
  longest: number;
}

export const assign: Subcommand<AssignOptions> = {
  name: 'assign',
  summary: 'give each row of a file a place that has room, with the least distance in all',
  examples: [
    'stores.csv --from customers.csv --capacity capacity --format csv',
    'stores.csv --from customers.csv --capacity 4',
  ],
  addOptions: (command) =>
    command
      .addOption(fromOption('the clients, one to a row').makeOptionMandatory())
      .requiredOption(
        '--capacity <column>',
        'how many clients a place takes: a column, one number for all, or a number for each',
        numbersOrColumn(CAPACITY.isAllowed, 'Give a column, or whole numbers such as 30 or 30,25,40.'),
      )
      .addOption(maxDistanceOption('send no client farther than this'))
      .addOption(timeLimitOption('give up')),

  async answer({ places, from, terminal }, options) {
    const { file, stats } = places;
    const { file: clientFile, ids: rows } = from!;
    const maxDistance = options.maxDistance && lengthIn(file.metric.name, options.maxDistance, '--max-distance');
    const capacities = capacitiesOf(places, options.capacity);
    const loads = new Map<number, Load>(
      places.selected.map((id, i) => [id, { capacity: capacities[i], load: 0, total: 0, longest: 0 }]),
    );
    const capacity = (id: number): number => loads.get(id)!.capacity;
    const request = { capacity, maxDistance, timeLimit: options.timeLimit, stats };
    const result = await new Progress(terminal).during(
      () => assignNearest(places.index(), clientFile.coordinates(rows), request),
      `Assigning ${counted(rows.length, 'client')}`,
    );

    const given = rows.map((row, i): Given => {
      const place = result.ids[i] === -1 ? undefined : { id: result.ids[i], distance: result.distances[i] };
      if (place) addClient(loads.get(place.id)!, place.distance);
      return { role: 'client', label: '', position: clientFile.position(row), row, place };
    });
    const { distance, unassigned } = result;
    const served = rows.length - unassigned;
    if (unassigned > 0) {
      const within = maxDistance === undefined ? '' : ` within ${formatLength(file.metric, maxDistance)}`;
      note(terminal, `No place with room is left${within} for ${counted(unassigned, 'client')}.`);
    }
    const mean = served > 0 ? `, ${formatLength(file.metric, distance / served)} on average` : '';
    const title = `${served.toLocaleString('en')} of ${counted(rows.length, 'client')} assigned: ${formatLength(file.metric, distance)} in all${mean}`;
    return {
      whole: {
        title: () => title,
        json: () => ({
          distance,
          unassigned,
          from: rows,
          ids: [...result.ids],
          distances: [...result.distances],
          places: Array.from(loads, ([id, { load, capacity }]) => ({ ...file.describe(id), load, capacity })),
        }),
        given,
        groups: ranking(Array.from(loads, ([id, load]) => toFound(id, load))),
        schema: LOADS,
        breakdown: { schema: CLIENTS, rows: eachClient(given) },
        footer: "--format csv lists each client's place.",
      },
    };
  },
};

/** One for each selected place. */
function capacitiesOf({ file, selected }: Places, capacity: NumbersOrColumn): number[] {
  if (typeof capacity === 'string')
    return numbersInColumn(file, selected, file.columns.find(capacity, CAPACITY.flag), CAPACITY);
  if (capacity.length === 1) return selected.map(() => capacity[0]);
  checkCountOf(capacity, selected.length, CAPACITY);
  return capacity;
}

function addClient(load: Load, distance: number): void {
  load.load++;
  load.total += distance;
  load.longest = Math.max(load.longest, distance);
}

function toFound(id: number, { load, capacity, total, longest }: Load): Found {
  return { id, figures: [load, capacity, total / load, load > 0 ? longest : NaN] };
}

function* eachClient(clients: Given[]): Iterable<{ row: number; groups: Group[] }> {
  for (const { row, place } of clients) {
    yield { row: row!, groups: ranking(place ? [{ id: place.id, figures: [place.distance] }] : []) };
  }
}
