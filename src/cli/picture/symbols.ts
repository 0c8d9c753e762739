// The colours and signs that the map and its legend share.
import type { Position } from '../../geometry/vector.js';
import type { Pixel } from './frame.js';
import { element, round, textElement } from './svg.js';

export const INK = '#1f2933';
export const FAINT = '#616e7c';
export const SEARCHED = '#7b8794';
export const OTHER = '#cbd2d9';
export const GIVEN = '#0b63c5';
const GROUP_COLOURS = ['#d9480f', '#2b8a3e', '#862e9c', '#a67c00', '#c2255c', '#0b7285'];
const GOLDEN_ANGLE = 137.508;
export const FONT_SIZE = 13;

/** More numbered marks than this would not fit the legend. */
export const MOST_ENTRIES = 18;

/** A numbered mark, and its line in the legend. */
export interface Entry {
  position: Position;
  colour: string;
  name: string;
  figure: string;
}

/** A colour of its own for each number. After the first few, hues are a golden angle apart, in three shades. */
export function colourOf(number: number): string {
  if (number < GROUP_COLOURS.length) return GROUP_COLOURS[number];
  const hue = (number * GOLDEN_ANGLE) % 360;
  // Yellow to cyan look brighter, and would not carry a white number.
  const lightness = [0.42, 0.3, 0.52][number % 3] * (hue > 40 && hue < 200 ? 0.75 : 1);
  const swing = 0.75 * Math.min(lightness, 1 - lightness);
  // The usual conversion from HSL, as drawing programs know only the hexadecimal form.
  const channels = [0, 8, 4].map((offset) => {
    const twelfth = (offset + hue / 30) % 12;
    return Math.round(255 * (lightness - swing * Math.max(-1, Math.min(twelfth - 3, 9 - twelfth, 1))));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

export function dot([cx, cy]: Pixel, r: number, fill: string, stroke = 'white'): string {
  return element('circle', { cx, cy, r, fill, stroke });
}

/** A cross at each pixel, with arms of that length. */
export function unservedMarks(pixels: Pixel[], arm: number): string {
  const cross = ([x, y]: Pixel): string =>
    `M${round(x - arm)} ${round(y - arm)}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;
  return element('path', { d: pixels.map(cross).join(''), stroke: INK, 'stroke-width': arm / 2.5 });
}

export function diamond([x, y]: Pixel): string {
  return element('path', { d: `M${round(x)} ${round(y - 9)}l9 9-9 9-9-9z`, fill: GIVEN, stroke: 'white' });
}

export function arrow([x, y]: Pixel, degrees: number): string {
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
