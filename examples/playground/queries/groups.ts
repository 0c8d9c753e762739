// How a group of places is asked for and shown, whether a circle or a window holds it.
import type { Position } from 'hereabouts';
import type { Spot } from '../map/ink.js';
import { formatNumber, roundNumbers } from '../numbers.js';
import type { CategoryPicker } from '../panel/category-picker.js';
import { countsUpTo, Slider } from '../panel/controls.js';
import type { Places } from '../places.js';
import { membersOf, titleOf, type Row } from './query.js';

interface Group {
  ids: number[];
  distance: number;
}

/** A wide circle may hold a whole file, which is too much to draw spot by spot. */
const MAX_SPOTS = 1000;
/** In metres. A few places on far continents would otherwise get a window wider than the globe allows. */
const MAX_GEO_LENGTH = 5_000_000;

const firstInFile = (ids: number[], count: number): number[] => ids.toSorted((a, b) => a - b).slice(0, count);

/** Round lengths on a logarithmic scale. It starts on `spacings` times the spacing of the chosen places. */
export function lengthSlider(caption: string, places: Places, among: CategoryPicker, spacings: number): Slider {
  const slider = new Slider(caption, places.surface.formatDistance);
  const longest = places.index.metric === 'geo' ? MAX_GEO_LENGTH : Infinity;
  among.watch(() => {
    const initial = Math.min(spacings * among.selection.spacing, longest / 5);
    slider.offer(roundNumbers(initial / 20, Math.min(initial * 20, longest)), initial);
  });
  return slider;
}

/** The size of a group. It starts lower where few places are chosen. */
export function sizeSlider(among: CategoryPicker, most: number, usual: number): Slider {
  const slider = new Slider('Places', String);
  among.watch(() => slider.offer(countsUpTo(most), Math.min(usual, Math.ceil(among.selection.ids.length / 4))));
  return slider;
}

/** The row is named after the group's first place, which among the cities is its largest. */
export function groupRow(places: Places, pin: Position, { ids, distance }: Group, color: string, rim: Position[]): Row {
  const first = titleOf(places, firstInFile(ids, 1)[0]);
  return {
    title: ids.length > 1 ? `${first} and ${formatNumber(ids.length - 1)} more` : first,
    detail: '',
    value: places.surface.formatDistance(distance),
    color,
    positions: rim,
    members: () => membersOf(places, ids, pin, 'by distance from the pin'),
  };
}

export function groupSpots(places: Places, ids: number[], color: string): Spot[] {
  return firstInFile(ids, MAX_SPOTS).map((id, rank) => ({
    position: places.position(id),
    color,
    label: rank === 0 ? places.name(id) : undefined,
  }));
}
