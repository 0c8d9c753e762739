import type { Answer } from '../answer.js';
import type { Places } from '../places.js';
import { counted, fit } from '../terminal.js';
import { formatLength } from '../units.js';
import { MAP_HEIGHT } from './frame.js';
import { textElement } from './svg.js';
import { badge, dot, type Entry, FAINT, MOST_ENTRIES, OTHER, SEARCHED } from './symbols.js';

export const LEGEND_WIDTH = 300;
const LINE = 24;
const INDENT = 26;
const LONGEST_NAME = 27;

/** What the numbers stand for, and below them what the dots do. */
export function drawLegend({ distanceLabel, groups }: Answer, entries: Entry[], places: Places): string[] {
  const right = { x: LEGEND_WIDTH, 'text-anchor': 'end', fill: FAINT };
  const baseline = (line: number): number => 12 + LINE * line;
  const lines = entries.slice(0, MOST_ENTRIES).flatMap(({ name, distance, colour }, i) => {
    const y = baseline(i + 1);
    return [
      ...badge([10, y - 4], i + 1, colour),
      textElement('text', { x: INDENT, y }, fit(name, LONGEST_NAME).text),
      textElement('text', { ...right, y }, formatLength(places.metric, distance)),
    ];
  });
  if (entries.length > 0) lines.push(textElement('text', { ...right, y: baseline(0) }, distanceLabel));
  if (entries.length > MOST_ENTRIES) {
    const more = counted(entries.length - MOST_ENTRIES, groups.length > 1 ? 'more group' : 'more place');
    lines.push(textElement('text', { x: INDENT, y: baseline(MOST_ENTRIES + 1), fill: FAINT }, `and ${more}`));
  }
  return [...lines, ...drawKey(places)];
}

function drawKey(places: Places): string[] {
  const searched = new Set(places.searched.flat()).size;
  const others = places.file.properties.length - searched;
  const key = [[SEARCHED, `${counted(searched, 'place')} searched`]];
  if (others > 0) key.unshift([OTHER, `${counted(others, 'other place')} in the file`]);
  return key.flatMap(([colour, text], i) => {
    const y = MAP_HEIGHT - 4 - LINE * i;
    return [dot([10, y - 4], 4, colour), textElement('text', { x: INDENT, y, fill: FAINT }, text)];
  });
}
