// Valhalla's matrix and route actions, which are the same over HTTP and in this process.
import type { Position } from '../../geometry/vector.js';
import { checkList, checkMatrix, malformed } from '../router.js';
import {
  checkPosition,
  fieldsOf,
  metresBetween,
  Refusal,
  WALKING_SPEED,
  type Engine,
  type RoadTimes,
  type TravelMode,
} from './engine.js';
import { decodePolyline } from './polyline.js';

/** The km/h that we ask for. */
const SPEEDS = { foot: 5.1, bike: 18, car: 140 };
/** In km/h, on a map without hills. Valhalla rounds each edge to whole metres, so a straight street can gain a little. */
export const VALHALLA_TOP_SPEEDS = { foot: 5.2, bike: 18.4, car: 140 };
export const VALHALLA_MAX_CELLS = 2500;

/** Sends one request, and gives the reply's JSON. */
export type ValhallaCall = (action: 'matrix' | 'route', request: object, signal: AbortSignal) => Promise<unknown>;

const COSTINGS = {
  foot: { costing: 'pedestrian', speedOption: 'walking_speed' },
  bike: { costing: 'bicycle', speedOption: 'cycling_speed' },
  car: { costing: 'auto', speedOption: 'top_speed' },
};

const REFUSALS = new Map<unknown, Refusal['reason']>([
  [150, 'too large'], // Too many locations
  [154, 'bad position'], // Farther apart than the service's limit
  [170, 'bad position'], // In unconnected regions
  [171, 'bad position'], // No road near a location
  [441, 'bad position'], // A location is unreachable
  [442, 'no way'], // No path at all
]);

/** Turns one of Valhalla's error codes into a refusal, or throws the error. */
export function refusalFor(code: unknown, error: Error): Refusal {
  const reason = REFUSALS.get(code);
  if (reason === undefined) throw error;
  return new Refusal(reason, error);
}

export function valhallaProtocol(call: ValhallaCall, mode: TravelMode): Pick<Engine, 'times' | 'way'> {
  const { costing, speedOption } = COSTINGS[mode];
  // A ferry can beat the top speed. A server may ignore `exclude_ferries`, and then takes one only as a last resort.
  const options = { [speedOption]: SPEEDS[mode], exclude_ferries: true, use_ferry: 0 };
  const travel = { costing, costing_options: { [costing]: options } };
  const locations = (positions: Position[]): object[] =>
    positions.map(([lon, lat]) => ({ lon, lat, search_filter: { exclude_ferry: true } }));
  return {
    async times({ sources, targets }, signal) {
      // Only a verbose reply has the snapped positions.
      const request = { ...travel, sources: locations(sources), targets: locations(targets), verbose: true };
      const reply = await call('matrix', request, signal);
      if (reply instanceof Refusal) return reply;
      return readRoadTimes(fieldsOf(reply), sources, targets);
    },
    async way(from, to, signal) {
      const reply = await call(
        'route',
        { ...travel, locations: locations([from, to]), directions_type: 'none' },
        signal,
      );
      if (reply instanceof Refusal) return reply;
      const { shape } = fieldsOf(checkList(fieldsOf(fieldsOf(reply).trip).legs, 1, 'the legs')[0]);
      if (typeof shape !== 'string') throw malformed('the route has no shape');
      return decodePolyline(shape);
    },
  };
}

function readRoadTimes(reply: Record<string, unknown>, sources: Position[], targets: Position[]): RoadTimes {
  const cells = reply.sources_to_targets;
  const times = checkMatrix(cells, sources.length, targets.length, (cell) => fieldsOf(cell).time);
  const starts = readSnapped(reply.sources, sources.length, 'sources');
  const ends = readSnapped(reply.targets, targets.length, 'targets');
  const withGap = (time: number | null, row: number, column: number): number | null => {
    const [start, end] = [starts[row], ends[column]];
    if (time === null || start === null || end === null) return null;
    const { distance } = fieldsOf(fieldsOf(fieldsOf(cells)[row])[column]);
    if (typeof distance !== 'number' || reply.units !== 'kilometers') return time;
    return time + gapBetween(start, end, 1000 * distance) / WALKING_SPEED;
  };
  const walks = (snapped: (Position | null)[], positions: Position[]): number[] =>
    snapped.map((position, at) => (position ? metresBetween(positions[at], position) : 0));
  return {
    times: times.map((line, row) => line.map((time, column) => withGap(time, row, column))),
    sourceWalks: walks(starts, sources),
    targetWalks: walks(ends, targets),
  };
}

/**
 * Where the nearest road is cut off, as on an island, Valhalla reports that road but travels from another. The sign is
 * a way that is shorter than the straight line by more than rounding. These are the metres that it lacks.
 */
function gapBetween(start: Position, end: Position, roadMetres: number): number {
  const gap = metresBetween(start, end) - roadMetres;
  return gap > 3 + roadMetres / 100 ? gap : 0;
}

/** Older servers wrap the list of locations in another. A location that found no road is null. */
function readSnapped(locations: unknown, count: number, name: string): (Position | null)[] {
  return checkList(Array.isArray(locations) ? locations.flat() : locations, count, name).map((location, at) => {
    const { lon, lat } = fieldsOf(location);
    return location === null ? null : checkPosition(lon, lat, `${name}[${at}]`);
  });
}
