// What the numbers and the dots stand for. Each part is drawn from y = 0 down, and says how high it is.
import { counted } from '../terminal.js';
import type { Pixel } from './frame.js';
import type { Scene } from './scene.js';
import { textElement } from './svg.js';
import { badge, dot, FAINT, FONT_SIZE, OTHER, SEARCHED, unservedMarks } from './symbols.js';
import { textWidth, wrap } from './wrap.js';

export const LEGEND_WIDTH = 320;
const ENTRY = 24;
const WRAPPED_LINE = 16;
const INDENT = 26;
const GAP = 10;

export interface Panel {
  elements: string[];
  height: number;
}

export function drawEntries({ entries, figureLabel, unlisted }: Scene): Panel {
  if (entries.length === 0) return { elements: [], height: 0 };
  const right = { x: LEGEND_WIDTH, 'text-anchor': 'end', fill: FAINT };
  let y = 12;
  const elements = [textElement('text', { ...right, y }, figureLabel)];
  entries.forEach(({ name, figure, colour }, i) => {
    y += ENTRY;
    const lines = wrap(name, FONT_SIZE, LEGEND_WIDTH - INDENT - GAP - textWidth(figure, FONT_SIZE));
    elements.push(
      ...badge([10, y - 4], i + 1, colour),
      ...lines.map((line, n) => textElement('text', { x: INDENT, y: y + n * WRAPPED_LINE }, line)),
      textElement('text', { ...right, y }, figure),
    );
    y += (lines.length - 1) * WRAPPED_LINE;
  });
  if (unlisted.count > 0) {
    y += ENTRY;
    elements.push(textElement('text', { x: INDENT, y, fill: FAINT }, `and ${counted(unlisted.count, unlisted.thing)}`));
  }
  return { elements, height: y + 2 * GAP };
}

export function drawKey({ places, clients, unserved }: Scene): Panel {
  const searched = new Set(places.searched.flat()).size;
  const others = clients.length > 0 ? 0 : places.file.size - searched;
  const key: [count: number, text: string, sign: (pixel: Pixel) => string][] = [
    [
      clients.length,
      `${counted(clients.length, 'row')}, each in its place's colour`,
      (pixel) => dot(pixel, 3.5, FAINT),
    ],
    [unserved.length, `${counted(unserved.length, 'row')} without a place`, (pixel) => unservedMarks([pixel], 3.5)],
    [searched, `${counted(searched, 'place')} searched`, (pixel) => dot(pixel, 4, SEARCHED)],
    [others, `${counted(others, 'other place')} in the file`, (pixel) => dot(pixel, 4, OTHER)],
  ];
  const lines = key.filter(([count]) => count > 0);
  const elements = lines.flatMap(([, text, sign], i) => {
    const y = ENTRY * (i + 1) - 4;
    return [sign([10, y - 4]), textElement('text', { x: INDENT, y, fill: FAINT }, text)];
  });
  return { elements, height: ENTRY * lines.length };
}
