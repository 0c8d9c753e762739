import { assignNearest, PointIndex, type Backend } from 'hereabouts';
import type { Path } from '../map/ink.js';
import { counted, formatNumber } from '../numbers.js';
import { TINTS } from '../palette.js';
import { CategoryPicker } from '../panel/category-picker.js';
import { countSlider, Slider } from '../panel/controls.js';
import type { Places } from '../places.js';
import { membersOf, notice, titleOf, type Answer, type Query, type Row } from './query.js';

type Assignment = ReturnType<typeof assignNearest>;

/** An assignment answers for every client at once, so it gets longer than the other queries. */
const TIME_LIMIT = 1500;
/** With more clients, a line for each would hide the map. */
const MAX_SPOKES = 1500;
/** With more facilities, numbered discs would. */
const MAX_BADGES = 40;
const MAX_ROWS = 200;

/** The facilities and the clients, as ids in the file. An assignment's ids are positions in `facilities`. */
interface Sides {
  facilities: number[];
  clients: number[];
}

/** `firstCaption` names the places at the top of the file, which are the facilities until a kind is chosen. */
export function assign(places: Places, firstCaption: string, kindServed?: string): Query<Assignment> {
  const clientKind = new CategoryPicker(places, 'Clients', 'All other places', kindServed);
  const facilityKind = new CategoryPicker(places, 'Facilities', firstCaption);
  const firstCount = countSlider('Number', 30, Math.min(10, Math.ceil(places.size / 10)));
  const capacity = new Slider('Capacity', formatNumber);
  const indexes = new Map<Backend, PointIndex>();
  let sides: Sides;

  const chooseSides = (): void => {
    const hasKind = facilityKind.selection.column !== undefined;
    const facilities = hasKind ? facilityKind.selection.ids : clientKind.selection.ids.slice(0, firstCount.value);
    const taken = new Set(facilities);
    sides = { facilities, clients: clientKind.selection.ids.filter((id) => !taken.has(id)) };
    firstCount.element.hidden = hasKind;
    indexes.clear();
    const share = Math.ceil(sides.clients.length / facilities.length) || 1;
    capacity.offer(capacitiesAround(share), share);
  };
  clientKind.watch(chooseSides);
  facilityKind.watch(chooseSides);
  firstCount.element.oninput = chooseSides;

  return {
    tab: 'Assign',
    question: 'Who goes where?',
    hint: 'Each client gets one facility, none more than its capacity, with the least straight-line travel in all.',
    pins: [],
    controls: [capacity, facilityKind, firstCount, clientKind].map((control) => control.element),
    timeLimit: TIME_LIMIT,

    prepare(backend) {
      const { metric } = places.index;
      const index = indexes.get(backend) ?? PointIndex.from(places.positions(sides.facilities), { metric, backend });
      indexes.set(backend, index);
      const clients = places.positions(sides.clients);
      const options = { capacity: capacity.value, timeLimit: TIME_LIMIT };
      return (stats) => assignNearest(index, clients, { ...options, stats });
    },

    describe(found) {
      if (sides.clients.length === 0) return notice('No place is left to be a client.');
      return catchments(places, sides, found, capacity.value);
    },
  };
}

/** From half an even share, where many are left out, to three shares, where most get their nearest. */
function capacitiesAround(share: number): number[] {
  const steps = Array.from({ length: 51 }, (_, step) => Math.ceil((share * (10 + step)) / 20));
  return [...new Set(steps)];
}

function catchments(places: Places, { facilities, clients }: Sides, found: Assignment, capacity: number): Answer {
  const { formatDistance } = places.surface;
  const colorOf = (facility: number): string => TINTS[facility % TINTS.length];
  const served = facilities.map((): number[] => []);
  const tints = new Uint8Array(places.size);
  const paths: Path[] = [];
  found.ids.forEach((facility, client) => {
    if (facility === -1) return;
    const id = clients[client];
    served[facility].push(id);
    tints[id] = 1 + (facility % TINTS.length);
    if (clients.length > MAX_SPOKES) return;
    const positions = [places.position(facilities[facility]), places.position(id)];
    paths.push({ positions, color: colorOf(facility), style: 'thin' });
  });

  const rows = facilities.slice(0, MAX_ROWS).map((id, facility): Row => ({
    title: titleOf(places, id),
    detail: served[facility].length === capacity ? 'full' : `${formatNumber(capacity - served[facility].length)} free`,
    value: counted(served[facility].length, 'client'),
    color: colorOf(facility),
    positions: places.positions([id, ...served[facility]]),
    members: () => membersOf(places, served[facility], places.position(id), 'nearest first'),
  }));
  const mean = formatDistance(found.distance / (clients.length - found.unassigned));
  const leftOut = found.unassigned > 0 ? `${formatNumber(found.unassigned)} left out` : 'all served';
  const unlisted =
    facilities.length > rows.length ? `; ${rows.length} of ${formatNumber(facilities.length)} facilities listed` : '';
  return {
    summary: `${counted(clients.length, 'client')}, ${leftOut}, ${mean} on average${unlisted}`,
    rows,
    paths,
    tints,
    spots: facilities.map((id, facility) => ({
      position: places.position(id),
      color: colorOf(facility),
      ...(facilities.length <= MAX_BADGES && { badge: String(facility + 1), label: places.name(id) }),
    })),
    framed: places.positions([...facilities, ...clients]),
  };
}
