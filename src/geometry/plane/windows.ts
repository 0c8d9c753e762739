import type { Box } from '../box.js';
import { clamp } from '../clamp.js';
import type { Position } from '../vector.js';
import { slide, type WindowSpace } from '../window-space.js';

export class PlaneWindows implements WindowSpace {
  readonly shifts = [0];
  readonly rounding = 0;
  private readonly x: number;
  private readonly y: number;

  constructor(
    query: Position,
    readonly width: number,
    readonly height: number,
  ) {
    [this.x, this.y] = query;
  }

  distanceTo(x: number, y: number): number {
    const dx = x - this.x;
    const dy = y - this.y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  distanceToBox(minX: number, minY: number, maxX: number, maxY: number): number {
    return this.distanceTo(clamp(this.x, minX, maxX), clamp(this.y, minY, maxY));
  }

  nearestPlace([minX, minY, maxX, maxY]: Box): Position {
    return [clamp(this.x, minX, maxX), clamp(this.y, minY, maxY)];
  }

  nearestWindow(group: Box): Box {
    const [minX, maxX] = slide(group[0], group[2], this.width, this.x);
    const [minY, maxY] = slide(group[1], group[3], this.height, this.y);
    return [minX, minY, maxX, maxY];
  }
}
