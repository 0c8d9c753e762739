// From positions to the pixels of the picture's map.
import type { Metric } from '../../geometry/metric.js';
import type { Position } from '../../geometry/vector.js';
import { type LocalMap, mapAround } from '../outlines.js';

export const MAP_WIDTH = 660;
export const MAP_HEIGHT = 560;
const MARGIN = 60;
const EDGE = 24;

export type Pixel = [x: number, y: number];

export class Frame {
  /** Pixels to one unit of the metric. */
  readonly scale: number;
  private readonly map: LocalMap;
  private readonly middle: Position;

  /** Shows all of `positions`. The map is laid around their mean vector, so it has no seam at 180° or at a pole. */
  constructor(metric: Metric, positions: Position[]) {
    const mean = { x: 0, y: 0, z: 0 };
    for (const position of positions) {
      const vector = metric.embed(...position);
      for (const axis of ['x', 'y', 'z'] as const) mean[axis] += vector[axis] / positions.length;
    }
    this.map = mapAround(metric, metric.position(mean));
    const offsets = positions.map(this.map.toOffset);
    const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
      [Math.min, Math.max].map((pick) => offsets.reduce((best, offset) => pick(best, offset[axis]), offsets[0][axis])),
    );
    this.middle = [(left + right) / 2, (bottom + top) / 2];
    const scale = Math.min((MAP_WIDTH - 2 * MARGIN) / (right - left), (MAP_HEIGHT - 2 * MARGIN) / (top - bottom));
    this.scale = Number.isFinite(scale) ? scale : 1;
  }

  pixel(position: Position): Pixel {
    const [east, north] = this.map.toOffset(position);
    return [
      MAP_WIDTH / 2 + (east - this.middle[0]) * this.scale,
      MAP_HEIGHT / 2 - (north - this.middle[1]) * this.scale,
    ];
  }
}

export function isOnMap([x, y]: Pixel): boolean {
  return x >= 0 && x < MAP_WIDTH && y >= 0 && y < MAP_HEIGHT;
}

/** Where the line from the map's middle to a pixel outside nears the edge. */
export function atEdge([x, y]: Pixel): Pixel {
  const [dx, dy] = [x - MAP_WIDTH / 2, y - MAP_HEIGHT / 2];
  const share = Math.min((MAP_WIDTH / 2 - EDGE) / Math.abs(dx), (MAP_HEIGHT / 2 - 2 * EDGE) / Math.abs(dy));
  return [MAP_WIDTH / 2 + share * dx, MAP_HEIGHT / 2 + share * dy];
}

type Rectangle = [x: number, y: number, halfWidth: number, halfHeight: number];

/** Finds room for labels near what they name. */
export class LabelSpace {
  private readonly taken: Rectangle[] = [];

  reserve([x, y]: Pixel, radius: number): void {
    this.taken.push([x, y, radius, radius]);
  }

  /** The middle of a free spot for a label, as near to `anchor` as there is one. */
  place(anchor: Pixel, halfWidth: number, halfHeight: number): Pixel {
    for (let gap = 8; gap < 200; gap += 12) {
      for (const eighth of [-2, 0, 4, 2, -1, -3, 1, 3]) {
        const angle = (eighth * Math.PI) / 4;
        const x = anchor[0] + Math.cos(angle) * (halfWidth + gap);
        const y = anchor[1] + Math.sin(angle) * (halfHeight + gap);
        const fits = isOnMap([x - halfWidth, y - halfHeight]) && isOnMap([x + halfWidth, y + halfHeight]);
        if (
          fits &&
          this.taken.every(([u, v, w, h]) => Math.abs(u - x) > w + halfWidth || Math.abs(v - y) > h + halfHeight)
        ) {
          this.taken.push([x, y, halfWidth + 1, halfHeight + 1]);
          return [x, y];
        }
      }
    }
    return anchor;
  }
}
