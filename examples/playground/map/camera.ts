import type { Position } from 'hereabouts';
import { clamp } from '../numbers.js';
import { wrap, type Point, type Surface } from './surface.js';

/** The map's point at the middle of the screen, and the CSS pixels to one unit of the map. */
export interface View {
  x: number;
  y: number;
  scale: number;
}

/** The share of the screen that framed positions fill. */
const FILL = 0.68;

/** The shortest interval that holds all the values. With a period, that is all but the widest gap between them. */
function shortestCover(values: number[], period: number): [number, number] {
  const sorted = Float64Array.from(values, (value) => wrap(value, period)).sort();
  let cover: [number, number] = [sorted[0], sorted[sorted.length - 1]];
  for (let i = 1; period > 0 && i < sorted.length; i++) {
    if (sorted[i - 1] + period - sorted[i] < cover[1] - cover[0]) cover = [sorted[i], sorted[i - 1] + period];
  }
  return cover;
}

/** Converts between positions and the screen, and keeps the view within reach of the data. */
export class Camera {
  view: View = { x: 0, y: 0, scale: 1 };
  width = 1;
  height = 1;

  /** `extent` is the size of the data on the flat map. */
  constructor(
    readonly surface: Surface,
    readonly extent: number,
  ) {}

  toScreen(position: Position): Point {
    const [x, y] = this.surface.project(position);
    const { view } = this;
    return [
      wrap(x - view.x, this.surface.period) * view.scale + this.width / 2,
      (y - view.y) * view.scale + this.height / 2,
    ];
  }

  toPosition(pixel: Point): Position {
    return this.surface.unproject(this.toMap(pixel));
  }

  /** Zooms by `factor`, and brings what lay under the pixel `from` to the pixel `to`. */
  move(from: Point, to: Point, factor = 1): void {
    const [x, y] = this.toMap(from);
    const scale = this.allowedScale(this.view.scale * factor);
    const limit = this.surface.period / 2 || Infinity;
    this.view = {
      x: x - (to[0] - this.width / 2) / scale,
      y: clamp(y - (to[1] - this.height / 2) / scale, -limit, limit),
      scale,
    };
  }

  /** The view that frames these positions. For a single place it keeps the scale. */
  framing(positions: Position[]): View {
    const points = positions.map((position) => this.surface.project(position));
    const along = (axis: number): number[] => points.map((point) => point[axis]);
    const [left, right] = shortestCover(along(0), this.surface.period);
    const [top, bottom] = shortestCover(along(1), 0);
    const scale = FILL * Math.min(this.width / (right - left), this.height / (bottom - top));
    return {
      x: (left + right) / 2,
      y: (top + bottom) / 2,
      scale: this.allowedScale(Number.isFinite(scale) ? scale : this.view.scale),
    };
  }

  /** The views along a flight to `target`, by the fraction flown. A long flight climbs until both ends are in sight. */
  flight(target: View): (fraction: number) => View {
    const start = this.view;
    const dx = wrap(target.x - start.x, this.surface.period);
    const dy = target.y - start.y;
    const span = Math.hypot(dx, dy) / this.width;
    const climb = Math.max(0, Math.log(span * Math.min(start.scale, target.scale)));
    const zoom = target.scale / start.scale;
    return (fraction) => {
      // Most of the ground is covered while the view is wide, or the target would slip off the screen.
      const covered = Math.abs(zoom - 1) < 1e-6 ? fraction : (1 - zoom ** -fraction) / (1 - 1 / zoom);
      const scale = start.scale * zoom ** fraction * Math.exp(-4 * climb * fraction * (1 - fraction));
      return { x: start.x + dx * covered, y: start.y + dy * covered, scale: this.allowedScale(scale) };
    };
  }

  private toMap([x, y]: Point): Point {
    const { view } = this;
    return [view.x + (x - this.width / 2) / view.scale, view.y + (y - this.height / 2) / view.scale];
  }

  private allowedScale(scale: number): number {
    const widest = this.width / (this.surface.period || 8 * this.extent);
    return clamp(scale, widest, 1e6 * widest);
  }
}
