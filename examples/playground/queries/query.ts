import type { Backend, Position, Stats } from 'hereabouts';
import type { Figure } from '../map/ink.js';
import type { Places } from '../places.js';

/** Queries run between frames, so none may take longer than this many milliseconds. */
export const TIME_LIMIT = 200;

/** A line of the answer's list. Choosing it frames its `positions` on the map. */
export interface Row {
  title: string;
  detail: string;
  value: string;
  color: string;
  positions: Position[];
}

export interface Answer extends Figure {
  summary: string;
  rows: Row[];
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
  /** For each place, 0 or else 1 + its colour in the series. */
  tints?(): Uint8Array;
  /** Builds any index that is missing, and returns the library call alone, ready to be timed. */
  prepare(backend: Backend): (stats?: Stats) => Result;
  describe(result: Result): Answer;
}

/** An answer with nothing to draw. */
export function notice(summary: string): Answer {
  return { summary, rows: [], paths: [], spots: [] };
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
