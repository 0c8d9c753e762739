import type { Box } from 'hereabouts';
import { NIGHT } from '../palette.js';
import type { Point } from './surface.js';

const HALF_LINE = 7;
const MAX_LETTERS = 32;

/** Writes one frame's labels, first come first served, leaving out any that would overlap another or a control. */
export class Labels {
  private readonly taken: Box[] = [];

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly width: number,
    private readonly height: number,
  ) {
    const { x, y } = context.canvas.getBoundingClientRect();
    for (const control of document.querySelectorAll('#map ~ *')) {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      this.taken.push([left - x, top - y, right - x, bottom - y]);
    }
  }

  keepClear([x, y]: Point, radius: number): void {
    this.taken.push([x - radius, y - radius, x + radius, y + radius]);
  }

  /** Writes in the context's font, `gap` pixels right or else left of a point, with `room` pixels free around. */
  write(fullText: string, [x, y]: Point, gap: number, room: number): void {
    if (fullText === '' || y < HALF_LINE || y > this.height - HALF_LINE) return;
    const { context } = this;
    const text = fullText.length > MAX_LETTERS ? `${fullText.slice(0, MAX_LETTERS - 1)}…` : fullText;
    const { width } = context.measureText(text);
    for (const left of [x + gap, x - gap - width]) {
      const box: Box = [left, y - HALF_LINE, left + width, y + HALF_LINE];
      if (left < 0 || left + width > this.width || this.isCrowded(box, room)) continue;
      this.taken.push(box);
      Object.assign(context, { strokeStyle: NIGHT, lineWidth: 3.5 });
      context.strokeText(text, left, y);
      context.fillText(text, left, y);
      return;
    }
  }

  private isCrowded([left, top, right, bottom]: Box, room: number): boolean {
    return this.taken.some(
      (box) => box[0] < right + room && box[2] > left - room && box[1] < bottom + room && box[3] > top - room,
    );
  }
}
