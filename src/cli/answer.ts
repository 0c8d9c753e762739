// What the commands hand to the outputs, so that each output is written once for all five.
import type { Command } from 'commander';
import type { Position } from '../geometry/vector.js';
import type { Places } from './places.js';

export interface Subcommand<Options> {
  name: string;
  summary: string;
  /** Arguments after the subcommand's name, for --help. */
  examples: string[];
  addOptions(command: Command): Command;
  /** Refuses options that contradict each other, before the file is read. */
  check?(options: Options): void;
  answer(places: Places, options: Options): Answer;
}

export interface Answer {
  /** One sentence on what was found, or that nothing was. */
  title: string;
  /** The library's result, with the file's ids and their properties. */
  json: unknown;
  /** The positions that the user gave. */
  given: { role: 'at' | 'member' | 'start' | 'end'; label: string; position: Position }[];
  /** What the distance of each place means. */
  distanceLabel: string;
  /** Empty if nothing was found. */
  groups: Group[];
}

/** Places that belong together: a ranking, the stops of a route, or those in one circle or window. */
export interface Group {
  heading?: string;
  places: { id: number; distance: number }[];
  shape?: Shape;
}

export interface Shape {
  role: 'route' | 'neighborhood' | 'window';
  /** A line for a route, and else a closed counterclockwise ring. Steps are short enough to be drawn straight. */
  outline: Position[];
  /** The figures that describe it. */
  properties: { distance: number; center?: Position; [name: string]: unknown };
}

/** A place as JSON output shows it. */
export function describePlace(places: Places, id: number): { id: number; position: Position; properties: unknown } {
  return { id, position: places.position(id), properties: places.file.properties[id] };
}

/** The ranked results of a subset's index as an answer's `json` and `groups`. */
export function ranking(places: Places, ids: number[], found: Group['places']): Pick<Answer, 'json' | 'groups'> {
  const ranked = found.map(({ id, distance }) => ({ id: ids[id], distance }));
  return {
    json: ranked.map((place) => ({ ...place, ...describePlace(places, place.id) })),
    groups: ranked.length > 0 ? [{ places: ranked }] : [],
  };
}

/** Places with their distances from a position, the nearest first. */
export function byDistance(places: Places, ids: number[], from: Position): Group['places'] {
  const measured = ids.map((id) => ({ id, distance: places.distance(from, places.position(id)) }));
  return measured.sort((a, b) => a.distance - b.distance || a.id - b.id);
}
