// Paints the places as lights, straight into pixels: a canvas call for each of 135,000 dots would take many frames.
import { clamp } from '../numbers.js';
import { FADED_PLACE, PLACE, TINTS } from '../palette.js';
import type { Places } from '../places.js';
import type { Camera, View } from './camera.js';
import { wrap } from './surface.js';

/** Dots are placed to a quarter of a pixel, so that they glide rather than jump. */
const PHASES = 4;
/** Large, dense screens get a coarser image, to bound the cost of a frame. */
const MAX_PIXELS = 2_000_000;
const MAX_RATIO = 2;
/** The most that the smallest dots grow to, in CSS pixels. */
const MAX_RADIUS = 2.8;
/** The radius of a dot of each size class, relative to the smallest. */
const GROWTH = [1, 1.3, 1.8, 2.5];

/** For each tint, 256 RGBA pixels from no light to white heat. The alpha is the amount of light. */
const RAMPS = new Uint32Array(new Uint8ClampedArray([PLACE, FADED_PLACE, ...TINTS].flatMap(ramp)).buffer);

function ramp(color: string): number[] {
  const channels = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const brightest = Math.max(...channels);
  return Array.from({ length: 256 }, (_, light) => {
    const heat = 0.62 * (light / 255) ** 4;
    return [...channels.map((channel) => channel + (brightest - channel) * heat), light];
  }).flat();
}

/** A soft disc as pairs of a pixel offset and its light, for a centre `dx`, `dy` into the pixel at offset 0. */
function stamp(radius: number, brightness: number, dx: number, dy: number, stride: number): Int32Array {
  const reach = Math.ceil(radius);
  const pairs: number[] = [];
  for (let y = -reach; y <= reach; y++) {
    for (let x = -reach; x <= reach; x++) {
      const cover = Math.min(1, radius + 0.5 - Math.sqrt((x + 0.5 - dx) ** 2 + (y + 0.5 - dy) ** 2));
      if (cover > 0.05) pairs.push(y * stride + x, cover * brightness);
    }
  }
  return Int32Array.from(pairs);
}

/** A stamp for each size class and each phase. */
function stampsFor(radius: number, brightness: number, stride: number): Int32Array[] {
  const phases = Array.from({ length: PHASES }, (_, phase) => (phase + 0.5) / PHASES);
  return GROWTH.flatMap((growth) =>
    phases.flatMap((dy) => phases.map((dx) => stamp(radius * growth, brightness, dx, dy, stride))),
  );
}

/** 0 for a village or an unknown population, up to 3 for a great city. */
function sizeClassOf(population: number): number {
  return population > 2e6 ? 3 : population > 3e5 ? 2 : population > 4e4 ? 1 : 0;
}

export class Dots {
  private image = new ImageData(1, 1);
  /** The places in the index's order, where neighbors follow each other and so share cached pixels. */
  private readonly ids: Int32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly sizeClasses: Uint8Array;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    places: Places,
  ) {
    const ids = places.index.range(places.index.bounds!);
    this.ids = Int32Array.from(ids);
    this.xs = Float64Array.from(ids, (id) => places.projected[2 * id]);
    this.ys = Float64Array.from(ids, (id) => places.projected[2 * id + 1]);
    this.sizeClasses = Uint8Array.from(ids, (id) => sizeClassOf(Number(places.text(id, 'population'))));
  }

  /** `tints` holds 0 for a place to fade, and otherwise 1 + the place's colour in `TINTS`. */
  draw(camera: Camera, tints?: Uint8Array): void {
    const ratio = Math.min(devicePixelRatio, MAX_RATIO, Math.sqrt(MAX_PIXELS / (camera.width * camera.height)));
    // Dots grow and brighten as they spread apart.
    const spread = (camera.view.scale * camera.extent) / Math.sqrt(this.ids.length);
    const radius = ratio * clamp(0.44 * spread ** 0.32, 0.5, MAX_RADIUS);
    // A colour needs more light to be told from another than a dot needs to be seen.
    const brightness = clamp((tints ? 80 : 50) * spread ** 0.36, 36, tints ? 215 : 185);

    // The image has a margin that is never shown, so that no stamp needs clipping.
    const margin = 2 * Math.ceil(ratio * MAX_RADIUS * Math.max(...GROWTH));
    this.resize(Math.ceil(camera.width * ratio), Math.ceil(camera.height * ratio), margin);
    const stamps = stampsFor(radius, brightness, this.image.width);
    this.stampAll(
      { ...camera.view, scale: camera.view.scale * ratio },
      camera.surface.period,
      margin / 2,
      stamps,
      tints,
    );
    this.canvas.getContext('2d')!.putImageData(this.image, -margin, -margin);
  }

  /** Stamps every place that lies at least `edge` pixels inside the image. */
  private stampAll(view: View, period: number, edge: number, stamps: Int32Array[], tints?: Uint8Array): void {
    const { ids, xs, ys, sizeClasses } = this;
    const { width, height, data } = this.image;
    const pixels = new Uint32Array(data.buffer).fill(0);
    for (let i = 0; i < ids.length; i++) {
      const y = (ys[i] - view.y) * view.scale + height / 2;
      if (y < edge || y >= height - edge) continue;
      const x = wrap(xs[i] - view.x, period) * view.scale + width / 2;
      if (x < edge || x >= width - edge) continue;
      const phase = (((y * PHASES) | 0) % PHASES) * PHASES + (((x * PHASES) | 0) % PHASES);
      const pairs = stamps[sizeClasses[i] * PHASES * PHASES + phase];
      shine(pixels, (y | 0) * width + (x | 0), pairs, tints ? 1 + tints[ids[i]] : 0);
    }
  }

  private resize(width: number, height: number, margin: number): void {
    if (this.image.width === width + 2 * margin && this.image.height === height + 2 * margin) return;
    Object.assign(this.canvas, { width, height });
    this.image = new ImageData(width + 2 * margin, height + 2 * margin);
  }
}

/** Adds a stamp's light to the pixels around `center`. Light adds up like coats of a glaze, and never overflows. */
function shine(pixels: Uint32Array, center: number, pairs: Int32Array, tint: number): void {
  for (let i = 0; i < pairs.length; i += 2) {
    const at = center + pairs[i];
    const light = pixels[at] >>> 24;
    pixels[at] = RAMPS[256 * tint + light + (((255 - light) * pairs[i + 1]) >> 8)];
  }
}
