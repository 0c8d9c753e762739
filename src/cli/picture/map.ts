import type { Position } from '../../geometry/vector.js';
import type { Answer, Shape } from '../answer.js';
import { lineThrough } from '../outlines.js';
import type { Places } from '../places.js';
import { formatLength } from '../units.js';
import { atEdge, type Frame, isOnMap, LabelSpace, MAP_HEIGHT, MAP_WIDTH } from './frame.js';
import { element, round } from './svg.js';
import {
  arrow,
  badge,
  colourOf,
  diamond,
  dot,
  type Entry,
  GIVEN,
  INK,
  label,
  MOST_ENTRIES,
  OTHER,
  SEARCHED,
} from './symbols.js';

/** One dot is drawn for each square of this side, which bounds the picture's size. */
const DOT_PIXELS = 3;
const CROWDED_DOTS = 3000;
const LONGEST_SCALE_BAR = 120;

/** The map's elements, from the bottom up. */
export function drawMap(answer: Answer, entries: Entry[], places: Places, frame: Frame): string[] {
  return [
    element('rect', { width: MAP_WIDTH, height: MAP_HEIGHT, fill: '#f8f9fa', stroke: OTHER, 'stroke-width': 2 }),
    ...backgroundDots(places, frame),
    ...waysOfMembers(answer, entries, places, frame),
    ...answer.groups.flatMap(({ shape }, g) => (shape ? drawShape(shape, frame, colourOf(g)) : [])),
    ...drawMarks(answer, entries.slice(0, MOST_ENTRIES), places, frame),
    ...scaleBar(places, frame),
  ];
}

function backgroundDots(places: Places, frame: Frame): string[] {
  const taken = new Set<number>();
  const dots = (ids: Iterable<number>, stroke: string, width: number): string => {
    let path = '';
    for (const id of ids) {
      const pixel = frame.pixel(places.position(id));
      const square = Math.floor(pixel[0] / DOT_PIXELS) * MAP_HEIGHT + Math.floor(pixel[1] / DOT_PIXELS);
      if (!isOnMap(pixel) || taken.has(square)) continue;
      taken.add(square);
      path += `M${round(pixel[0])} ${round(pixel[1])}h0`;
    }
    return element('path', {
      d: path,
      stroke,
      'stroke-width': taken.size > CROWDED_DOTS ? 2.5 : width,
      'stroke-linecap': 'round',
    });
  };
  const searched = dots(places.searched.flat(), SEARCHED, 5);
  return [dots(places.file.properties.keys(), OTHER, 4), searched];
}

function pointsOf(outline: Position[], frame: Frame): string {
  return outline.map((position) => frame.pixel(position).map(round).join(',')).join(' ');
}

function waysOfMembers({ given }: Answer, [best]: Entry[], { metric }: Places, frame: Frame): string[] {
  const members = best ? given.filter(({ role }) => role === 'member') : [];
  return members.map(({ position }) => {
    const points = pointsOf(lineThrough(metric, [position, best.position]), frame);
    return element('polyline', { points, fill: 'none', stroke: GIVEN, 'stroke-dasharray': '5 4' });
  });
}

function drawShape({ role, outline, properties: { center } }: Shape, frame: Frame, stroke: string): string[] {
  const style = role === 'route' ? { fill: 'none', 'stroke-width': 3 } : { fill: stroke, 'stroke-width': 1.5 };
  const points = pointsOf(outline, frame);
  const line = element('polyline', { points, stroke, 'stroke-linejoin': 'round', 'fill-opacity': 0.1, ...style });
  return center ? [line, element('path', { d: `M${pointsOf([center], frame)}m-5 0h10m-5-5v10`, stroke })] : [line];
}

function drawMarks({ groups, given }: Answer, entries: Entry[], places: Places, frame: Frame): string[] {
  const space = new LabelSpace();
  const anchors = entries.map(({ position }) => frame.pixel(position));
  const own = given.map(({ label: text, position }) => {
    const pixel = frame.pixel(position);
    if (isOnMap(pixel)) return { text, pixel, isFar: false };
    const away = formatLength(places.metric, places.distance(position, entries[0].position));
    return { text: `You are ${away} this way`, pixel: atEdge(pixel), isFar: true };
  });
  for (const pixel of anchors) space.reserve(pixel, 4);
  for (const { pixel } of own) space.reserve(pixel, 7);

  const dots = groups.flatMap((group, g) =>
    group.places.map(({ id }) => dot(frame.pixel(places.position(id)), 4.5, colourOf(g))),
  );
  const labels = own.map(({ text, pixel }) => label(space.place(pixel, 4.4 * text.length, 8), text, GIVEN, 'middle'));
  const spots = anchors.map((anchor) => space.place(anchor, 9, 9));
  return [
    ...spots.map(([x2, y2], i) =>
      element('line', { x1: anchors[i][0], y1: anchors[i][1], x2, y2, stroke: entries[i].colour }),
    ),
    ...own.map(({ pixel, isFar }) => (isFar ? arrow(pixel) : diamond(pixel))),
    ...new Set(dots),
    ...labels,
    ...spots.flatMap((spot, i) => badge(spot, i + 1, entries[i].colour)),
  ];
}

/** The longest round length that fits. */
function scaleBar({ metric }: Places, { scale }: Frame): string[] {
  const power = 10 ** Math.floor(Math.log10(LONGEST_SCALE_BAR / scale));
  const length = power * ([5, 2].find((step) => step * power * scale <= LONGEST_SCALE_BAR) ?? 1);
  const y = MAP_HEIGHT - 14;
  return [
    element('path', {
      d: `M14 ${y - 5}v5h${round(length * scale)}v-5`,
      fill: 'none',
      stroke: INK,
      'stroke-width': 1.5,
    }),
    label([20 + length * scale, y - 3], formatLength(metric, length), INK, 'start'),
  ];
}
