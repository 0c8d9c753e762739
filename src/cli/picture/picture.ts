// The answer among the nearby places: a map with numbered marks, and a legend that names them.
import type { Position } from '../../geometry/vector.js';
import { PointIndex } from '../../index.js';
import type { View, WholeAnswer } from '../answer.js';
import { Frame, type MapSize } from './frame.js';
import { drawEntries, drawKey, LEGEND_WIDTH, type Panel } from './legend.js';
import { drawMap } from './map.js';
import { type Scene, sceneOf } from './scene.js';
import { element, textElement } from './svg.js';
import { FAINT, FONT_SIZE, INK } from './symbols.js';
import { wrap } from './wrap.js';

const MAP: MapSize = { width: 660, height: 560, margin: 60 };
const INSET: MapSize = { width: LEGEND_WIDTH, height: 230, margin: 45 };
const PADDING = 16;
const WIDTH = MAP.width + LEGEND_WIDTH + 3 * PADDING;
const TITLE = { size: 18, boldSize: 20, line: 24 };
const CAPTION = 20;
/** Circles and windows get a close-up once the way to them would shrink them this much. */
const MOST_SHRINKING = 4;
/** Places that span fewer pixels than this get a close-up. */
const LEAST_LEGIBLE = 50;
const NEARBY_PLACES = 8;

/** The main map, and a small one at the other scale if the answer is far away. */
interface Maps {
  main: Frame;
  inset?: { caption: string; frame: Frame; scene: Scene };
}

export function toPicture(answer: WholeAnswer, view: View): string {
  const scene = sceneOf(answer, view);
  const { main, inset } = mapsFor(scene);
  const title = answer.title();
  const heading = wrap(title, TITLE.boldSize, WIDTH - 2 * PADDING);
  const top = 28 + TITLE.line * heading.length;

  const [entries, small, key] = [drawEntries(scene), drawInset(inset), drawKey(scene)];
  const bodyHeight = Math.max(MAP.height, entries.height + small.height + key.height);
  const beside = ({ elements }: Panel, y: number): string =>
    element('g', { transform: `translate(${MAP.width + 2 * PADDING} ${top + y})` }, elements);
  const size = { width: WIDTH, height: top + bodyHeight + PADDING };
  const root = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${size.width} ${size.height}`, ...size };
  const titleStyle = { x: PADDING, 'font-size': TITLE.size, 'font-weight': 600 };
  const picture = element(
    'svg',
    { ...root, 'font-family': 'system-ui, sans-serif', 'font-size': FONT_SIZE, fill: INK },
    [
      textElement('title', {}, title),
      element('rect', { ...size, fill: 'white' }),
      ...heading.map((line, i) => textElement('text', { ...titleStyle, y: 33 + TITLE.line * i }, line)),
      element('svg', { x: PADDING, y: top, width: MAP.width, height: MAP.height }, drawMap(scene, main)),
      beside(entries, 0),
      beside(small, bodyHeight - key.height - small.height),
      beside(key, bodyHeight - key.height),
    ],
  );
  return `${picture}\n`;
}

function drawInset(inset: Maps['inset']): Panel {
  if (!inset) return { elements: [], height: 0 };
  const { width, height } = INSET;
  const elements = [
    textElement('text', { y: CAPTION - 7, fill: FAINT }, inset.caption),
    element('svg', { y: CAPTION, width, height }, drawMap(inset.scene, inset.frame)),
  ];
  return { elements, height: CAPTION + height + 4 };
}

function mapsFor(scene: Scene): Maps {
  const { own, lines, clients, unserved } = scene;
  const { file } = scene.places;
  const frame = (positions: Position[], size: MapSize): Frame => new Frame(file.metric, positions, size);
  const areas = lines.filter(({ role }) => role === 'neighborhood' || role === 'window');
  const found = [...scene.found.map(({ position }) => position), ...areas.flatMap(({ outline }) => outline)];
  const given = [...own, ...clients].map(({ position }) => position).concat(unserved);
  const all = given.concat(
    found,
    lines.flatMap(({ outline }) => outline),
  );
  // One position gives no scale, so the nearest places do.
  const withScale = (positions: Position[]): Position[] => {
    if (positions.some((position) => file.distance(position, positions[0]) > 0)) return positions;
    const nearby = PointIndex.from(file.parsed).nearest(positions[0], { k: NEARBY_PLACES });
    return [positions[0], ...nearby.map(({ id }) => file.position(id))];
  };

  const whole = frame(withScale(all), MAP);
  if (found.length === 0 || own.length === 0) return { main: whole };
  const near = withScale(found);
  const closeUp = frame(near, MAP);
  const isSmall =
    areas.length > 0 ? closeUp.scale > MOST_SHRINKING * whole.scale : whole.extentOf(near) < LEAST_LEGIBLE;
  if (!isSmall || whole.extentOf(near) === 0) return { main: whole };
  // A meeting is about where its members come from, and a trip along the streets about its way.
  if (own[0].role === 'member' || scene.followsStreets) {
    return { main: whole, inset: { caption: 'Close up', frame: frame(near, INSET), scene } };
  }
  const locator = { ...scene, entries: scene.entries.slice(0, 1) };
  return { main: closeUp, inset: { caption: 'From afar', frame: frame(all, INSET), scene: locator } };
}
