// What the commands hand to the outputs, so that each output is written once for all of them.
import type { Position } from '../geometry/vector.js';
import type { Places } from './input/places.js';
import type { PointFile } from './input/point-file.js';
import type { Unit } from './units.js';

/** All that a command has to say: one answer, or one for each row of --from. */
export type Report = { whole: WholeAnswer } | { rows: RowAnswers };

/** The answer to one question. Words and JSON are made on demand, since a million rows of CSV need neither. */
export interface Answer {
  /** One sentence on what was found, or that nothing was. */
  title(): string;
  /** The library's result, with the position and the properties of each id. */
  json(): unknown;
  given: Given[];
  /** Empty if nothing was found. */
  groups: Group[];
  /** Why a better answer may exist. */
  caveat?: string;
}

export interface WholeAnswer extends Answer {
  schema: Schema;
  /** Where the rows of --from were asked about together, as members or clients: what the answer means for each. */
  breakdown?: { schema: Schema; rows: Iterable<{ row: number; groups: Group[] }> };
  /** A last line under the table. */
  footer?: string;
}

export interface RowAnswers {
  title: string;
  schema: Schema;
  /** In the file's order. They are worked out as they are read, so they can be read only once. */
  blocks: AsyncIterable<RowAnswer[]>;
}

export interface RowAnswer {
  row: number;
  answer: Answer;
}

/** What the numbers in an answer mean. */
export interface Schema {
  /** What to call a place's number in its group, if that says anything. */
  rank?: 'rank' | 'stop';
  /** One for each of a place's `figures`. The first with a label is the one that a picture shows. */
  figures: Figure[];
  /** One for each of a group's `figures`. */
  groupFigures?: Figure[];
}

export interface Figure {
  /** Its name in CSV and GeoJSON. Without one it is left out there. */
  name?: string;
  /** Its heading in a table. Without one it is left out there. */
  label?: string;
  unit: Unit;
  /** Whether it is the most that the figure before it could be. A picture shows the two as "23 of 30". */
  isLimit?: boolean;
}

/** A position that the user gave. */
export interface Given {
  role: 'at' | 'member' | 'start' | 'end' | 'client';
  label: string;
  position: Position;
  /** Its id in the --from file. */
  row?: number;
  /** The place that serves a client. */
  place?: { id: number; distance: number };
}

/** Places that belong together: a ranking, the stops of a route, or those in one circle or window. */
export interface Group {
  heading?(): string;
  places: Found[];
  figures?: number[];
  shapes?: Shape[];
}

export interface Found {
  id: number;
  figures: number[];
  /** Each member's own way to this place, in the unit of the first figure. */
  members?: number[];
}

export interface Shape {
  /** A way leads along the streets from a position to one place. */
  role: 'route' | 'way' | 'neighborhood' | 'window';
  /** A line, or for an area a closed counterclockwise ring. Steps are short enough to be drawn straight. */
  outline(): Position[];
  /** The figures that describe it. */
  properties: { distance?: number; center?: Position; [name: string]: unknown };
}

/** What an output needs besides the report. */
export interface View {
  places: Places;
  from: PointFile | undefined;
  /** The columns in --show. */
  chosen: string[] | undefined;
  isTerminal: boolean;
}

export const BY_DISTANCE: Schema = { rank: 'rank', figures: [{ name: 'distance', label: 'distance', unit: 'length' }] };

export function isArea({ role }: Shape): boolean {
  return role === 'neighborhood' || role === 'window';
}

/** The one group of a ranking, or none if it is empty. */
export function ranking(places: Found[], shapes?: Shape[]): Group[] {
  return places.length > 0 ? [{ places, shapes }] : [];
}

/** Places with their distances from a position, the nearest first. */
export function byDistance(file: PointFile, ids: number[], from: Position): Found[] {
  const measured = ids.map((id) => ({ id, figures: [file.distance(from, file.position(id))] }));
  return measured.sort((a, b) => a.figures[0] - b.figures[0] || a.id - b.id);
}

/** A ranking as JSON shows it. `name` is that of the first figure. */
export function describeRanking(file: PointFile, places: Found[], name: 'distance' | 'time'): unknown[] {
  return places.map(({ id, figures, members }) => {
    const { position, properties } = file.describe(id);
    return { id, [name]: figures[0], ...(members && { [`${name}s`]: members }), position, properties };
  });
}

/** The columns to show of these places: those in --show, or else enough to know each by. */
export function shownColumns({ places, chosen }: View, ids: number[]): string[] {
  const { columns } = places.file;
  return chosen ?? columns.telling([...new Set([...columns.usual(), ...places.askedColumns])], ids);
}
