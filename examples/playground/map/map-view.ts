import type { Position } from 'hereabouts';
import { byId, element } from '../dom.js';
import type { Places } from '../places.js';
import { Camera, type View } from './camera.js';
import { Dots } from './dots.js';
import { watchGestures } from './gestures.js';
import { Ink, type Figure } from './ink.js';
import type { Point } from './surface.js';

/** What the user does to the pins. */
export interface PinHandlers {
  place(position: Position): void;
  move(pin: number, position: Position): void;
  remove(pin: number): void;
}

const FLIGHT_MS = 700;
const ARROW_STEPS: Partial<Record<string, Point>> = {
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
  ArrowUp: [0, -12],
  ArrowDown: [0, 12],
};

/** The map: dots below, ink above, and pins on top. It paints at most once a frame, and the dots only if they moved. */
export class MapView {
  private readonly ink = new Ink(byId('ink'));
  private places!: Places;
  private dots!: Dots;
  private camera!: Camera;
  private figure: Figure = { paths: [], spots: [] };
  private pins: Position[] = [];
  private flight?: { start: number; viewAt(fraction: number): View };
  private dotsAreStale = true;
  private frameIsDue = false;

  /** Call `setPlaces` before the next frame. */
  constructor(private readonly handlers: PinHandlers) {
    new ResizeObserver(() => this.resize()).observe(byId('map'));
    watchGestures(byId('map'), {
      tap: (pixel, pin) => (pin === undefined ? handlers.place(this.camera.toPosition(pixel)) : handlers.remove(pin)),
      dragPin: (pin, pixel) => handlers.move(pin, this.camera.toPosition(pixel)),
      move: (from, to, factor) => {
        this.flight = undefined;
        this.camera.move(from, to, factor);
        this.repaint(true);
      },
    });
  }

  /** Changes the data, and shows all of it. */
  setPlaces(places: Places): void {
    this.places = places;
    this.dots = new Dots(byId('dots'), places);
    this.flight = undefined;
    this.camera = new Camera(places.surface, places.extent);
    this.resize();
    this.camera.view = this.camera.framing(places.corners);
  }

  show(figure: Figure, pins: Position[]): void {
    this.repaint(figure.tints !== this.figure.tints);
    Object.assign(this, { figure, pins });
  }

  /** Flies to a view of these positions. */
  frame(positions: Position[]): void {
    this.flyTo(this.camera.framing(positions));
  }

  zoom(factor: number): void {
    this.flyTo({ ...this.camera.view, scale: this.camera.view.scale * factor });
  }

  private flyTo(view: View): void {
    const isInstant = matchMedia('(prefers-reduced-motion)').matches;
    this.flight = { start: isInstant ? -Infinity : performance.now(), viewAt: this.camera.flight(view) };
    this.repaint(true);
  }

  private resize(): void {
    const { clientWidth, clientHeight } = byId('map');
    Object.assign(this.camera, { width: clientWidth || 1, height: clientHeight || 1 });
    this.repaint(true);
  }

  private repaint(dotsToo: boolean): void {
    this.dotsAreStale ||= dotsToo;
    if (!this.frameIsDue) requestAnimationFrame(() => this.paint());
    this.frameIsDue = true;
  }

  private paint(): void {
    if (this.flight) {
      const elapsed = Math.min(1, (performance.now() - this.flight.start) / FLIGHT_MS);
      this.camera.view = this.flight.viewAt(elapsed * elapsed * (3 - 2 * elapsed));
      if (elapsed === 1) this.flight = undefined;
    }
    if (this.dotsAreStale) this.dots.draw(this.camera, this.figure.tints);
    this.ink.draw(this.places, this.camera, this.figure, this.pins);
    this.placePins();
    this.dotsAreStale = this.frameIsDue = false;
    if (this.flight) this.repaint(true);
  }

  /** Buttons are kept from frame to frame, so that a pin keeps the keyboard's focus. */
  private placePins(): void {
    const layer = byId('pins');
    while (layer.children.length > this.pins.length) layer.lastChild!.remove();
    while (layer.children.length < this.pins.length) layer.append(this.makePin(layer.children.length));
    this.pins.forEach((position, pin) => {
      const [x, y] = this.camera.toScreen(position);
      (layer.children[pin] as HTMLElement).style.translate = `${x}px ${y}px`;
    });
  }

  private makePin(pin: number): HTMLElement {
    const button = element('button', { className: 'pin', ariaLabel: `Pin ${pin + 1}. The arrow keys move it.` });
    button.dataset.pin = String(pin);
    button.onkeydown = ({ key }) => {
      const step = ARROW_STEPS[key];
      const [x, y] = this.camera.toScreen(this.pins[pin]);
      if (step) this.handlers.move(pin, this.camera.toPosition([x + step[0], y + step[1]]));
      else if (key === 'Delete' || key === 'Backspace') this.handlers.remove(pin);
    };
    return button;
  }
}
