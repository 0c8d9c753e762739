import type { Frame, Pixel } from './frame.js';

type Rectangle = [x: number, y: number, halfWidth: number, halfHeight: number];

/** Finds room for labels near what they name. */
export class LabelSpace {
  private readonly taken: Rectangle[] = [];

  constructor(private readonly frame: Frame) {}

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
        const fits =
          this.frame.shows([x - halfWidth, y - halfHeight]) && this.frame.shows([x + halfWidth, y + halfHeight]);
        if (
          fits &&
          this.taken.every(([u, v, w, h]) => Math.abs(u - x) > w + halfWidth || Math.abs(v - y) > h + halfHeight)
        ) {
          this.taken.push([x, y, halfWidth + 1, halfHeight + 1]);
          return [x, y];
        }
      }
    }
    const { width, height } = this.frame.size;
    const inside = (at: number, half: number, side: number): number => Math.max(half, Math.min(at, side - half));
    return [inside(anchor[0], halfWidth, width), inside(anchor[1], halfHeight, height)];
  }
}
