// How a group of places is shown, whether a circle or a window holds it.
import type { Position } from 'hereabouts';
import type { Spot } from '../map/ink.js';
import { formatNumber } from '../numbers.js';
import type { Places } from '../places.js';
import { titleOf, type Row } from './query.js';

/** A wide circle may hold a whole file, which is too much to draw spot by spot. */
const MAX_SPOTS = 1000;

const firstInFile = (ids: number[], count: number): number[] => ids.toSorted((a, b) => a - b).slice(0, count);

/** The row is named after the group's first place, which among the cities is its largest. */
export function groupRow(places: Places, ids: number[], distance: number, color: string, rim: Position[]): Row {
  const [first, ...others] = firstInFile(ids, 6).map((id) => titleOf(places, id));
  return {
    title: ids.length > 1 ? `${first} and ${formatNumber(ids.length - 1)} more` : first,
    detail: others.join(', '),
    value: places.surface.formatDistance(distance),
    color,
    positions: rim,
  };
}

export function groupSpots(places: Places, ids: number[], color: string): Spot[] {
  return firstInFile(ids, MAX_SPOTS).map((id, rank) => ({
    position: places.position(id),
    color,
    label: rank === 0 ? places.name(id) : undefined,
  }));
}
