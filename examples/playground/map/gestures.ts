// Turns mouse, wheel and touch events into taps, drags and pinches.
import type { Point } from './surface.js';

/** Pixels are measured from the element's corner. A `pin` is the number in a child's `data-pin`. */
export interface GestureHandlers {
  tap(pixel: Point, pin: number | undefined): void;
  dragPin(pin: number, pixel: Point): void;
  /** Asks that what lies at `from` be brought to `to`, and zoomed by `factor`. */
  move(from: Point, to: Point, factor: number): void;
}

interface Touch {
  pixel: Point;
  pin: number | undefined;
  /** False once the pointer has moved or been joined by another. */
  isTap: boolean;
}

/** How far a pointer may stray, in pixels, and still tap. */
const SLOP = 5;
const PIXELS_PER_WHEEL_LINE = 30;

const gap = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const middle = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export function watchGestures(target: HTMLElement, handlers: GestureHandlers): void {
  const touches = new Map<number, Touch>();

  function pixelOf(event: MouseEvent): Point {
    const { left, top } = target.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    target.setPointerCapture(event.pointerId);
    const { pin } = (event.target as HTMLElement).dataset;
    touches.set(event.pointerId, { pixel: pixelOf(event), pin: pin ? Number(pin) : undefined, isTap: true });
    if (touches.size === 1) return;
    for (const touch of touches.values()) Object.assign(touch, { pin: undefined, isTap: false });
  });

  target.addEventListener('pointermove', (event) => {
    const touch = touches.get(event.pointerId);
    if (!touch) return;
    const [from, to] = [touch.pixel, pixelOf(event)];
    if (touch.isTap && gap(from, to) < SLOP) return;
    Object.assign(touch, { pixel: to, isTap: false });
    const other = [...touches.values()].find((candidate) => candidate !== touch)?.pixel;
    if (other) handlers.move(middle(from, other), middle(to, other), (gap(to, other) || 1) / (gap(from, other) || 1));
    else if (touch.pin === undefined) handlers.move(from, to, 1);
    else handlers.dragPin(touch.pin, to);
  });

  target.addEventListener('pointerup', (event) => {
    const touch = touches.get(event.pointerId);
    touches.delete(event.pointerId);
    if (touch?.isTap) handlers.tap(touch.pixel, touch.pin);
  });

  target.addEventListener('pointercancel', (event) => touches.delete(event.pointerId));

  target.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
      // A pinch on a trackpad arrives as small wheel steps with the control key down.
      handlers.move(pixelOf(event), pixelOf(event), Math.exp(-pixels / (event.ctrlKey ? 100 : 400)));
    },
    { passive: false },
  );
}
