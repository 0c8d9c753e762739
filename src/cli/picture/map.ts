// Draws a scene in a frame.
import type { Position } from '../../geometry/vector.js';
import { formatLength } from '../units.js';
import type { Frame, Pixel } from './frame.js';
import { LabelSpace } from './label-space.js';
import type { Dot, Line, Scene } from './scene.js';
import { element, round } from './svg.js';
import { arrow, badge, diamond, dot, FONT_SIZE, GIVEN, INK, label, OTHER, SEARCHED, unservedMarks } from './symbols.js';
import { textWidth, wrap } from './wrap.js';

/** One dot is drawn for each square of this side, which bounds the picture's size. */
const DOT_PIXELS = 3;
const CROWDED_DOTS = 3000;
const CROWDED_PLACES = 200;
const LONGEST_SCALE_BAR = 120;
/** A larger group gets no names on the map. */
const MOST_LABELS = 12;
const WIDEST_LABEL = 250;
const LABEL_LINE = 16;
/** Bold letters are this much wider. */
const BOLD = 1.12;

const LINE_STYLES: Record<Line['role'], Record<string, string | number>> = {
  route: { fill: 'none', 'stroke-width': 3 },
  way: { fill: 'none', 'stroke-width': 2.5, 'stroke-opacity': 0.75 },
  spoke: { fill: 'none', 'stroke-dasharray': '5 4' },
  neighborhood: { 'fill-opacity': 0.1, 'stroke-width': 1.5 },
  window: { 'fill-opacity': 0.1, 'stroke-width': 1.5 },
};

/** The map's elements, from the bottom up. */
export function drawMap(scene: Scene, frame: Frame): string[] {
  const { width, height } = frame.size;
  return [
    element('rect', { width, height, fill: '#f8f9fa', stroke: OTHER, 'stroke-width': 2 }),
    ...backgroundDots(scene, frame),
    ...scene.lines.flatMap((line) => drawLine(line, frame)),
    ...clientDots(scene, frame),
    ...drawMarks(scene, frame),
    ...scaleBar(scene, frame),
  ];
}

/** Gives the pixel of a position, unless that is off the map or an earlier position has its square. */
function thinner(frame: Frame): (position: Position) => Pixel | undefined {
  const taken = new Set<number>();
  return (position) => {
    const pixel = frame.pixel(position);
    const square = Math.floor(pixel[0] / DOT_PIXELS) * frame.size.height + Math.floor(pixel[1] / DOT_PIXELS);
    if (!frame.shows(pixel) || taken.has(square)) return undefined;
    taken.add(square);
    return pixel;
  };
}

function manyDots(pixels: Pixel[], stroke: string, width: number): string {
  const d = pixels.map(([x, y]) => `M${round(x)} ${round(y)}h0`).join('');
  return element('path', { d, stroke, 'stroke-width': width, 'stroke-linecap': 'round' });
}

function backgroundDots({ places, clients }: Scene, frame: Frame): string[] {
  const thin = thinner(frame);
  const pixelsOf = (ids: number[]): Pixel[] =>
    ids.map((id) => thin(places.file.position(id))).filter((pixel) => !!pixel);
  const searched = pixelsOf(places.searched.flat());
  // Among clients, places that were never in question would only confuse.
  const others = clients.length > 0 ? [] : pixelsOf([...places.file.parsed.properties.keys()]);
  const isCrowded = searched.length + others.length > CROWDED_DOTS;
  return [
    manyDots(others, OTHER, isCrowded ? 2.5 : 4),
    manyDots(searched, SEARCHED, searched.length > CROWDED_DOTS ? 2.5 : 5),
  ];
}

function clientDots({ clients, unserved }: Scene, frame: Frame): string[] {
  const thin = thinner(frame);
  const byColour = new Map<string, Pixel[]>();
  for (const { position, colour } of clients) {
    const pixel = thin(position);
    if (pixel) (byColour.get(colour) ?? byColour.set(colour, []).get(colour)!).push(pixel);
  }
  const width = clients.length > CROWDED_DOTS ? 3.5 : 6;
  const crosses = unserved.map(thinner(frame)).filter((pixel) => !!pixel);
  return [
    ...(crosses.length > 0 ? [unservedMarks(crosses, crosses.length > CROWDED_PLACES ? 1 : 3.5)] : []),
    ...Array.from(byColour, ([colour, pixels]) => manyDots(pixels, colour, width)),
  ];
}

function drawLine({ role, outline, colour, center }: Line, frame: Frame): string[] {
  const pointsOf = (positions: Position[]): string =>
    positions.map((at) => frame.pixel(at).map(round).join(',')).join(' ');
  const style = { stroke: colour, fill: colour, 'stroke-linejoin': 'round', ...LINE_STYLES[role] };
  const line = element('polyline', { points: pointsOf(outline), ...style });
  return center ? [line, element('path', { d: `M${pointsOf([center])}m-5 0h10m-5-5v10`, stroke: colour })] : [line];
}

function drawMarks(scene: Scene, frame: Frame): string[] {
  const space = new LabelSpace(frame);
  const entries = scene.entries
    .map(({ position, colour }, i) => ({ anchor: frame.pixel(position), colour, number: i + 1 }))
    .filter(({ anchor }) => frame.shows(anchor));
  const own = ownMarks(scene, frame);
  for (const { anchor } of entries) space.reserve(anchor, 4);
  for (const { pixel } of own) space.reserve(pixel, 7);
  const spots = entries.map(({ anchor }) => space.place(anchor, 9, 9));
  const labels = own.flatMap(({ text, pixel }) => (text ? drawLabel(text, pixel, space) : []));
  return [
    ...entries.map(({ anchor: [x1, y1], colour }, i) =>
      element('line', { x1, y1, x2: spots[i][0], y2: spots[i][1], stroke: colour }),
    ),
    ...own.map(({ sign }) => sign),
    ...foundDots(scene, frame),
    ...labels,
    ...entries.flatMap(({ number, colour }, i) => badge(spots[i], number, colour)),
  ];
}

/** A position off the map becomes an arrow at its edge. */
function ownMarks(
  { own, entries, places: { file } }: Scene,
  frame: Frame,
): { pixel: Pixel; sign: string; text?: string }[] {
  if (own.length > MOST_LABELS) {
    const pixels = own
      .map(({ position }) => position)
      .map(thinner(frame))
      .filter((pixel) => !!pixel);
    return [{ pixel: [0, 0], sign: manyDots(pixels, GIVEN, pixels.length > CROWDED_DOTS ? 3.5 : 7) }];
  }
  return own.flatMap(({ role, label: name, position }) => {
    const pixel = frame.pixel(position);
    if (frame.shows(pixel)) return { pixel, sign: diamond(pixel), text: name };
    // The main map shows the members, and a close-up has no room for them all.
    if (role === 'member') return [];
    const away = formatLength(file.metric, file.distance(position, entries[0].position));
    const edge = frame.atEdge(pixel);
    const who = name === 'From here' ? 'You are' : `${name},`;
    return { pixel: edge.pixel, sign: arrow(edge.pixel, edge.degrees), text: `${who} ${away} this way` };
  });
}

/** A place with clients is ringed, to stand out from them. */
function foundDots({ found, clients }: Scene, frame: Frame): string[] {
  const isCrowded = found.length > CROWDED_PLACES;
  const thin = isCrowded ? thinner(frame) : (position: Position) => frame.pixel(position);
  const draw = ({ position, colour }: Dot): string[] => {
    const pixel = thin(position);
    if (!pixel) return [];
    return [clients.length > 0 ? dot(pixel, isCrowded ? 2.5 : 6, colour, INK) : dot(pixel, 4.5, colour)];
  };
  return [...new Set(found.flatMap(draw))];
}

function drawLabel(text: string, anchor: Pixel, space: LabelSpace): string[] {
  const lines = wrap(text, BOLD * FONT_SIZE, WIDEST_LABEL);
  const width = Math.max(...lines.map((line) => textWidth(line, BOLD * FONT_SIZE)));
  const [x, y] = space.place(anchor, width / 2, (lines.length * LABEL_LINE) / 2);
  return lines.map((line, i) => label([x, y + (i - (lines.length - 1) / 2) * LABEL_LINE], line, GIVEN, 'middle'));
}

/** The longest round length that fits. */
function scaleBar({ places: { file } }: Scene, { scale, size }: Frame): string[] {
  const power = 10 ** Math.floor(Math.log10(LONGEST_SCALE_BAR / scale));
  const length = power * ([5, 2].find((step) => step * power * scale <= LONGEST_SCALE_BAR) ?? 1);
  const y = size.height - 14;
  return [
    element('path', {
      d: `M14 ${y - 5}v5h${round(length * scale)}v-5`,
      fill: 'none',
      stroke: INK,
      'stroke-width': 1.5,
    }),
    label([20 + length * scale, y - 3], formatLength(file.metric, length), INK, 'start'),
  ];
}
