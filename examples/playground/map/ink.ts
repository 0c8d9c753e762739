// Draws what lies over the dots: the answer's shapes, the names of places and the scale bar.
import type { Position } from 'hereabouts';
import { roundNumbers } from '../numbers.js';
import { LABEL, NIGHT, WHITE } from '../palette.js';
import type { Places } from '../places.js';
import type { Camera } from './camera.js';
import { Labels } from './labels.js';
import { spread } from './spread.js';
import { wrap, type Point } from './surface.js';

export interface Path {
  positions: Position[];
  color: string;
  style: 'solid' | 'dashed' | 'filled' | 'thin';
}

/** A highlighted place: a small dot, or a numbered disc if it has a badge. */
export interface Spot {
  position: Position;
  color: string;
  badge?: string;
  label?: string;
}

/** An answer as drawn. Earlier spots lie on top. */
export interface Figure {
  paths: Path[];
  spots: Spot[];
  /** For each place, 0 to fade it, or else 1 + its colour in `TINTS`. */
  tints?: Uint8Array;
}

/** A spot on the screen. Its `pixel` differs from its `anchor`, where the place is, if it had to make room. */
interface Marker {
  spot: Spot;
  anchor: Point;
  pixel: Point;
}

const BADGE_RADIUS = 11;
const SPOT_RADIUS = 3.5;
const PIN_RADIUS = 12;
const MAX_NAMES_TRIED = 160;

export class Ink {
  private readonly context: CanvasRenderingContext2D;
  private readonly fontFamily: string;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.context = canvas.getContext('2d')!;
    this.fontFamily = getComputedStyle(canvas).fontFamily;
  }

  draw(places: Places, camera: Camera, { paths, spots, tints }: Figure, pins: Position[]): void {
    this.clear(camera);
    for (const path of paths) this.drawPath(camera, path);
    const pinned = pins.map((pin) => camera.toScreen(pin));
    const markers = markersOf(spots, camera, pinned);
    for (const marker of markers.toReversed()) this.drawLeader(marker);
    const [badges, dots] = [true, false].map((numbered) => markers.filter(({ spot }) => !!spot.badge === numbered));
    for (const { pixel, spot } of [...badges, ...dots].toReversed()) this.drawSpot(pixel, spot);

    const labels = new Labels(this.context, camera.width, camera.height);
    for (const pin of pinned) labels.keepClear(pin, PIN_RADIUS);
    const keepClear = ({ pixel, spot }: Marker): void => labels.keepClear(pixel, radiusOf(spot));
    badges.forEach(keepClear);
    this.setText('600 13px', WHITE);
    for (const { pixel, spot } of markers) if (spot.label) labels.write(spot.label, pixel, radiusOf(spot) + 5, 0);
    // The answer's own labels may cover its small spots; other names may not.
    dots.forEach(keepClear);
    this.setText('500 11px', LABEL);
    this.drawScaleBar(places, camera, labels);
    this.drawNames(places, camera, labels, tints);
  }

  private clear({ width, height }: Camera): void {
    const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    if (size.width !== this.canvas.width || size.height !== this.canvas.height) Object.assign(this.canvas, size);
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.context.clearRect(0, 0, width, height);
    Object.assign(this.context, { lineJoin: 'round', lineCap: 'round', textBaseline: 'middle' });
  }

  private drawPath(camera: Camera, { positions, color, style }: Path): void {
    const { context } = this;
    const period = camera.surface.period * camera.view.scale;
    const pixels = positions.map((position) => camera.toScreen(position));
    context.save();
    context.beginPath();
    // A path that leaves by one side of the world comes back by the other.
    for (const shift of new Set([-period, 0, period])) {
      let x = pixels[0][0] + shift;
      context.moveTo(x, pixels[0][1]);
      for (const pixel of pixels) context.lineTo((x += wrap(pixel[0] - x, period)), pixel[1]);
    }
    context.strokeStyle = context.fillStyle = color;
    context.globalAlpha = 0.14;
    if (style === 'filled') context.fill();
    if (style === 'dashed') context.setLineDash([1, 6]);
    else if (style !== 'thin') this.stroke(7);
    context.globalAlpha = style === 'thin' ? 0.55 : 1;
    this.stroke(style === 'thin' ? 1 : 2);
    context.restore();
  }

  private drawLeader({ spot, anchor, pixel }: Marker): void {
    if (pixel === anchor) return;
    const { context } = this;
    context.beginPath();
    context.moveTo(...anchor);
    context.lineTo(...pixel);
    context.strokeStyle = spot.color;
    this.stroke(1.5);
    this.drawSpot(anchor, { position: spot.position, color: spot.color });
  }

  private drawSpot([x, y]: Point, spot: Spot): void {
    const { context } = this;
    context.beginPath();
    context.arc(x, y, radiusOf(spot), 0, 2 * Math.PI);
    context.strokeStyle = NIGHT;
    this.stroke(3);
    context.fillStyle = spot.color;
    context.fill();
    if (!spot.badge) return;
    this.setText('700 12px', NIGHT);
    context.fillText(spot.badge, x - context.measureText(spot.badge).width / 2, y + 0.5);
  }

  /** Names the first places in sight that are not faded, as far as there is room. The cities come largest first. */
  private drawNames(places: Places, camera: Camera, labels: Labels, tints?: Uint8Array): void {
    const { projected } = places;
    const { view, width, height, surface } = camera;
    for (let id = 0, tried = 0; id < places.size && tried < MAX_NAMES_TRIED; id++) {
      if (tints?.[id] === 0) continue;
      if (Math.abs(projected[2 * id + 1] - view.y) * view.scale > height / 2) continue;
      if (Math.abs(wrap(projected[2 * id] - view.x, surface.period)) * view.scale > width / 2) continue;
      labels.write(places.name(id), camera.toScreen(places.position(id)), 8, 26);
      tried++;
    }
  }

  /** The scale holds at the middle of the screen. */
  private drawScaleBar(places: Places, camera: Camera, labels: Labels): void {
    const [x, y] = [camera.width / 2, camera.height / 2];
    const perPixel = places.index.distance(camera.toPosition([x, y]), camera.toPosition([x + 1, y]));
    if (!(perPixel > 0)) return;
    const [length] = roundNumbers(40 * perPixel, 110 * perPixel, [1, 2, 5]);
    const end: Point = [16 + length / perPixel, camera.height - 17];
    this.context.fillRect(16, end[1], length / perPixel, 1.5);
    labels.write(camera.surface.formatDistance(length), end, 8, 0);
    labels.keepClear([(16 + end[0]) / 2, camera.height], length / perPixel / 2);
  }

  private setText(font: string, color: string): void {
    Object.assign(this.context, { font: `${font} ${this.fontFamily}`, fillStyle: color });
  }

  private stroke(width: number): void {
    this.context.lineWidth = width;
    this.context.stroke();
  }
}

/** Numbered discs move aside for the pins and for each other. */
function markersOf(spots: Spot[], camera: Camera, pins: Point[]): Marker[] {
  const markers = spots.map((spot) => {
    const anchor = camera.toScreen(spot.position);
    return { spot, anchor, pixel: anchor };
  });
  const badges = markers.filter(({ spot }) => spot.badge);
  const anchors = badges.map(({ anchor }) => anchor);
  spread(anchors, pins, BADGE_RADIUS + PIN_RADIUS + 2).forEach((pixel, i) => (badges[i].pixel = pixel));
  return markers;
}

function radiusOf(spot: Spot): number {
  return spot.badge ? BADGE_RADIUS : SPOT_RADIUS;
}
