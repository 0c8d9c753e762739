// From positions to the pixels of the picture's map.
import type { Box } from '../../geometry/box.js';
import type { Metric } from '../../geometry/metric.js';
import type { Position } from '../../geometry/vector.js';
import { type LocalMap, mapAround } from '../outlines.js';

const EDGE = 24;

export type Pixel = [x: number, y: number];

/** In pixels. What a map must show stays a `margin` away from its edges. */
export interface MapSize {
  width: number;
  height: number;
  margin: number;
}

export class Frame {
  /** Pixels to one unit of the metric. */
  readonly scale: number;
  private readonly map: LocalMap;
  private readonly middle: Position;

  /** Shows all of `positions`. The map is laid around their mean vector, so it has no seam at 180° or at a pole. */
  constructor(
    metric: Metric,
    positions: Position[],
    readonly size: MapSize,
  ) {
    const mean = { x: 0, y: 0, z: 0 };
    for (const position of positions) {
      const vector = metric.embed(...position);
      mean.x += vector.x / positions.length;
      mean.y += vector.y / positions.length;
      mean.z += vector.z / positions.length;
    }
    this.map = mapAround(metric, metric.position(mean));
    const [left, bottom, right, top] = boundsOf(positions, this.map.toOffset);
    this.middle = [(left + right) / 2, (bottom + top) / 2];
    const { width, height, margin } = size;
    const scale = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (top - bottom));
    this.scale = Number.isFinite(scale) ? scale : 1;
  }

  pixel(position: Position): Pixel {
    const [east, north] = this.map.toOffset(position);
    return [
      this.size.width / 2 + (east - this.middle[0]) * this.scale,
      this.size.height / 2 - (north - this.middle[1]) * this.scale,
    ];
  }

  /** The longer side, in pixels, of the box around some positions. */
  extentOf(positions: Position[]): number {
    const [left, top, right, bottom] = boundsOf(positions, (position) => this.pixel(position));
    return Math.max(right - left, bottom - top);
  }

  shows([x, y]: Pixel): boolean {
    return x >= 0 && x < this.size.width && y >= 0 && y < this.size.height;
  }

  /** Where the line from the map's middle to a pixel outside nears the edge, and its direction in degrees. */
  atEdge([x, y]: Pixel): { pixel: Pixel; degrees: number } {
    const [halfWidth, halfHeight] = [this.size.width / 2, this.size.height / 2];
    const [dx, dy] = [x - halfWidth, y - halfHeight];
    const share = Math.min((halfWidth - EDGE) / Math.abs(dx), (halfHeight - 2 * EDGE) / Math.abs(dy));
    return { pixel: [halfWidth + share * dx, halfHeight + share * dy], degrees: (Math.atan2(dy, dx) * 180) / Math.PI };
  }
}

function boundsOf(positions: Position[], project: (position: Position) => Position): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const position of positions) {
    const [x, y] = project(position);
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}
