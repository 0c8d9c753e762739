import type { Backend, Position, Stats } from 'hereabouts';
import type { Figure } from '../map/ink.js';
import { LABEL } from '../palette.js';
import type { Places } from '../places.js';

/** Queries run between frames, so none may take longer than this many milliseconds. */
export const TIME_LIMIT = 200;

const MAX_MEMBERS_LISTED = 100;

/** A line of the answer's list. Choosing it frames its `positions` on the map. */
export interface Row {
  title: string;
  detail: string;
  value: string;
  color: string;
  positions: Position[];
  /** The places in a group or a catchment. */
  members?(): Members;
}

export interface Members {
  count: number;
  /** The first of them, in the `order` that it names. */
  listed: Row[];
  order: string;
}

export interface Answer extends Figure {
  summary: string;
  rows: Row[];
  /** What to bring into view, if not the pins and the paths. */
  framed?: Position[];
}

/** One tab of the playground. */
export interface Query<Result = unknown> {
  tab: string;
  question: string;
  hint: string;
  pins: Position[];
  /** Whether a click adds a pin, rather than moving the only one. */
  takesManyPins?: boolean;
  controls: HTMLElement[];
  /** The milliseconds after which it gives up, if not `TIME_LIMIT`. */
  timeLimit?: number;
  /** Builds any index that is missing, and returns the library call alone, ready to be timed. */
  prepare(backend: Backend): (stats?: Stats) => Result;
  describe(result: Result): Answer;
}

/** An answer with nothing to draw. */
export function notice(summary: string, tints?: Uint8Array): Answer {
  return { summary, rows: [], paths: [], spots: [], tints };
}

/** A place's name, or its id if it has none. */
export function titleOf(places: Places, id: number): string {
  return places.name(id) || `Point ${id}`;
}

/** A place as a row of the list, with its kind beneath its name. */
export function placeRow(
  places: Places,
  id: number,
  distance: number,
  color: string,
  column = places.categoryColumns[0],
): Row {
  return {
    title: titleOf(places, id),
    detail: places.text(id, column),
    value: places.surface.formatDistance(distance),
    color,
    positions: places.surface.circle(places.position(id), 2 * places.spacing),
  };
}

/** The places with these ids, by their distance from a position. */
export function membersOf(places: Places, ids: number[], from: Position, order: string): Members {
  const listed = ids
    .map((id) => ({ id, distance: places.index.distance(from, places.position(id)) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_MEMBERS_LISTED)
    .map(({ id, distance }) => placeRow(places, id, distance, LABEL));
  return { count: ids.length, listed, order };
}
