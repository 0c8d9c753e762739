// The colours and signs that the map and its legend share.
import type { Position } from '../../geometry/vector.js';
import { MAP_HEIGHT, MAP_WIDTH, type Pixel } from './frame.js';
import { element, round, textElement } from './svg.js';

export const INK = '#1f2933';
export const FAINT = '#616e7c';
export const SEARCHED = '#7b8794';
export const OTHER = '#cbd2d9';
export const GIVEN = '#0b63c5';
const GROUP_COLOURS = ['#d9480f', '#2b8a3e', '#862e9c', '#a67c00', '#c2255c', '#0b7285'];

/** More numbered marks than this would not fit the legend. */
export const MOST_ENTRIES = 18;

/** A numbered mark, and its line in the legend. */
export interface Entry {
  position: Position;
  colour: string;
  name: string;
  distance: number;
}

export function colourOf(group: number): string {
  return GROUP_COLOURS[group % GROUP_COLOURS.length];
}

export function dot([cx, cy]: Pixel, r: number, fill: string): string {
  return element('circle', { cx, cy, r, fill, stroke: 'white' });
}

export function diamond([x, y]: Pixel): string {
  return element('path', { d: `M${round(x)} ${round(y - 9)}l9 9-9 9-9-9z`, fill: GIVEN, stroke: 'white' });
}

/** Points away from the middle of the map. */
export function arrow([x, y]: Pixel): string {
  const degrees = (Math.atan2(y - MAP_HEIGHT / 2, x - MAP_WIDTH / 2) * 180) / Math.PI;
  const transform = `translate(${round(x)} ${round(y)}) rotate(${round(degrees)})`;
  return element('path', { d: 'M11 0l-19 8 5-8-5-8z', transform, fill: GIVEN });
}

export function badge([x, y]: Pixel, number: number, colour: string): string[] {
  const style = { fill: 'white', 'font-size': 11, 'font-weight': 600, 'text-anchor': 'middle' };
  return [dot([x, y], 9.5, colour), textElement('text', { x, y: y + 4, ...style }, String(number))];
}

/** Text that stays readable over dots and lines. */
export function label([x, y]: Pixel, text: string, fill: string, anchor: 'start' | 'middle'): string {
  const halo = { stroke: 'white', 'stroke-width': 4, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  return textElement('text', { x, y: y + 4.5, fill, 'font-weight': 600, 'text-anchor': anchor, ...halo }, text);
}
