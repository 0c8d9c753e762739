// The positions that the user gives, checked against the places for the usual slips.
import { wrapLongitude } from '../../geometry/sphere/degrees.js';
import type { Position } from '../../geometry/vector.js';
import { quote, quoteAll } from '../../io/messages.js';
import type { Spot } from '../arguments.js';
import { counted, UsageError } from '../terminal.js';
import { select } from './conditions.js';
import type { PointFile } from './point-file.js';

/** Projected coordinates, in metres or feet, lie farther than this from the origin. */
const PROJECTED = 10_000;
const ROWS_TRIED = 5;
const PLACES_NAMED = 5;
const SWAPPED_COLUMNS = "the file's columns may be swapped: exchange them with --x and --y";

export interface Located {
  position: Position;
  /** The name of the place, if it was given by a condition. */
  name?: string;
}

export function locate(places: PointFile, spot: Spot, flag: string): Located {
  if ('condition' in spot) return onlyPlace(places, spot.condition, flag);
  if (places.isOnGlobe) return { position: checkedDegrees(places, spot.position, flag) };
  if (isProjected(places) && (spot.hasHemisphere || looksLikeDegrees(spot.position))) {
    const slip =
      `${flag} ${spot.position.join(',')} looks like degrees, but the file is projected: its first place is at ` +
      `${places.position(0).join(',')}. Give the position in the file's own coordinates, or convert the file to degrees.`;
    if (spot.hasHemisphere) throw new UsageError(slip);
    places.note(slip);
  }
  return { position: spot.position };
}

/** Refuses two files that cannot be measured against each other, and warns of two that seem not to belong together. */
export function compareFiles(places: PointFile, from: PointFile): void {
  if (places.metric !== from.metric) {
    const [geo, planar] = places.isOnGlobe ? [places, from] : [from, places];
    throw new Error(
      `The files have different metrics: ${geo.traits.owner} has longitude and latitude, but ${planar.traits.owner} ` +
        `has planar x and y. If those are degrees too, add ${planar.traits.prefix}metric geo. ` +
        'Otherwise convert one file to the coordinates of the other.',
    );
  }
  const sample = sampleOf(from);
  if (places.isOnGlobe) {
    if (!sample.every((position) => looksSwapped(places, position))) return;
    places.note(
      'The rows of --from are far from every place, but near with longitude and latitude exchanged. ' +
        'The columns of one file may be swapped: exchange them with --from-x and --from-y, or with --x and --y.',
    );
    return;
  }
  for (const [small, large] of [
    [from, places],
    [places, from],
  ]) {
    if (!isProjected(large) || !sampleOf(small).every(looksLikeDegrees)) continue;
    places.note(
      `x and y look like degrees in ${small.traits.owner}, but ${large.traits.owner} is projected. Convert one.`,
    );
  }
}

function onlyPlace(places: PointFile, condition: string, flag: string): Located {
  const { ids } = select(places, [condition], flag);
  if (ids.length === 1) return { position: places.position(ids[0]), name: places.columns.name(ids[0]) || undefined };
  if (ids.length === 0) throw new UsageError(`${flag}: no place passes ${quote(condition)}.`);
  const some = ids.slice(0, PLACES_NAMED).map((id) => `${places.columns.name(id)} at ${places.position(id)}`.trim());
  throw new UsageError(
    `${flag} takes one place, but ${counted(ids.length, 'place')} pass ${quote(condition)}: ${quoteAll(some)}` +
      `${ids.length > some.length ? ' and more' : ''}. Give a narrower condition, or the position.`,
  );
}

/** Maps write latitude first, so that is the likeliest slip in a position on the command line. */
function checkedDegrees(places: PointFile, [x, y]: Position, flag: string): Position {
  const cure = `The order is longitude,latitude: did you mean ${flag} ${y},${x}?`;
  if (!fitsDegrees([x, y])) {
    const advice = fitsDegrees([y, x]) ? cure : 'Give degrees, as the file does.';
    throw new UsageError(`${flag} ${x},${y} is out of range. ${advice}`);
  }
  if (looksSwapped(places, [x, y])) {
    places.note(`${flag} ${x},${y} is far from every place. ${cure} If not, ${SWAPPED_COLUMNS}.`);
  }
  return [wrapLongitude(x), y];
}

function looksSwapped(places: PointFile, [x, y]: Position): boolean {
  return Math.abs(x - y) > 1 && !hasPlaceNear(places, x, y) && hasPlaceNear(places, y, x);
}

/** Within about a degree. */
function hasPlaceNear({ parsed: { points } }: PointFile, x: number, y: number): boolean {
  for (let i = 0; i < points.length; i += 2) {
    if (Math.abs(points[i + 1] - y) < 1 && Math.abs(wrapLongitude(points[i] - x)) < 1) return true;
  }
  return false;
}

function fitsDegrees([x, y]: Position): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90;
}

/** In either order. The origin is a position in any system. */
function looksLikeDegrees([x, y]: Position): boolean {
  return (fitsDegrees([x, y]) || fitsDegrees([y, x])) && (x !== 0 || y !== 0);
}

/** All places are far from the origin, but for those at 0, 0, which stands for an unknown position. */
function isProjected({ parsed: { points } }: PointFile): boolean {
  for (let i = 0; i < points.length; i += 2) {
    const extent = Math.max(Math.abs(points[i]), Math.abs(points[i + 1]));
    if (extent > 0 && extent < PROJECTED) return false;
  }
  return points.some((value) => value !== 0);
}

function sampleOf(file: PointFile): Position[] {
  return Array.from({ length: ROWS_TRIED }, (_, i) => file.position(Math.floor((i * file.size) / ROWS_TRIED)));
}
