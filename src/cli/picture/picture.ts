// The answer among the nearby places: a map with numbered marks, and a legend that names them.
import { PointIndex } from '../../index.js';
import type { Answer } from '../answer.js';
import type { Places } from '../places.js';
import { fit } from '../terminal.js';
import { Frame, MAP_HEIGHT, MAP_WIDTH } from './frame.js';
import { drawLegend, LEGEND_WIDTH } from './legend.js';
import { drawMap } from './map.js';
import { element, textElement } from './svg.js';
import { colourOf, type Entry, INK } from './symbols.js';

const TOP = 52;
const PADDING = 16;
const SIZE = { width: MAP_WIDTH + LEGEND_WIDTH + 3 * PADDING, height: TOP + MAP_HEIGHT + PADDING };
const LONGEST_TITLE = 95;
/** Circles and windows are shown by themselves once the way to them would shrink them this much. */
const MOST_SHRINKING = 4;
const NEARBY_PLACES = 8;

export function toPicture(answer: Answer, places: Places, shown: string[]): string {
  const entries = entriesOf(answer, places, shown);
  const map = drawMap(answer, entries, places, frameFor(answer, places));
  const heading = fit(answer.title, LONGEST_TITLE).text;
  const root = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${SIZE.width} ${SIZE.height}`, ...SIZE };
  const picture = element('svg', { ...root, 'font-family': 'system-ui, sans-serif', 'font-size': 13, fill: INK }, [
    textElement('title', {}, answer.title),
    element('rect', { ...SIZE, fill: 'white' }),
    textElement('text', { x: PADDING, y: 33, 'font-size': 18, 'font-weight': 600 }, heading),
    element('svg', { x: PADDING, y: TOP, width: MAP_WIDTH, height: MAP_HEIGHT }, map),
    element('g', { transform: `translate(${MAP_WIDTH + 2 * PADDING} ${TOP})` }, drawLegend(answer, entries, places)),
  ]);
  return `${picture}\n`;
}

function frameFor({ groups, given }: Answer, places: Places): Frame {
  const own = given.map(({ position }) => position);
  const found = groups.flatMap((group) => [
    ...group.places.map(({ id }) => places.position(id)),
    ...(group.shape?.outline ?? []),
  ]);
  const all = [...own, ...found];
  if (all.every((position) => places.distance(position, own[0]) === 0)) {
    // One position gives no scale, so the nearest places do.
    const nearby = PointIndex.from(places.file).nearest(own[0], { k: NEARBY_PLACES });
    return new Frame(places.metric, [...own, ...nearby.map(({ id }) => places.position(id))]);
  }
  const whole = new Frame(places.metric, all);
  if (!groups[0]?.shape || groups[0].shape.role === 'route') return whole;
  const closeUp = new Frame(places.metric, found);
  return closeUp.scale > MOST_SHRINKING * whole.scale ? closeUp : whole;
}

/** Several windows are numbered as wholes; otherwise each place is. */
function entriesOf({ groups }: Answer, places: Places, shown: string[]): Entry[] {
  const { columns } = places;
  const ids = groups.flatMap((group) => group.places.map(({ id }) => id));
  // Room is short, so a later column that is the same for all is left out.
  const telling = shown.filter(
    (column, i) => i === 0 || ids.some((id) => columns.text(id, column) !== columns.text(ids[0], column)),
  );
  const nameOf = (id: number): string =>
    telling
      .map((column) => columns.text(id, column))
      .filter(Boolean)
      .join(' · ') || `id ${id}`;
  return groups.flatMap(({ places: members, shape }, g) => {
    const entries = members.map(({ id, distance }) => {
      return { position: places.position(id), colour: colourOf(g), name: nameOf(id), distance };
    });
    if (groups.length === 1 || !shape) return entries;
    const name = members.length > 1 ? `${fit(entries[0].name, 16).text} + ${members.length - 1} more` : entries[0].name;
    return { ...entries[0], name, distance: shape.properties.distance };
  });
}
