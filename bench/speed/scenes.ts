// A data set, made ready for a benchmark: its points, its indexes and the places that queries come from.
import Flatbush from 'flatbush';
import { PointIndex } from 'hereabouts';
import KDBush from 'kdbush';
import RBush, { type BBox } from 'rbush';
import {
  cities,
  citiesBySize,
  realSet,
  realSetName,
  uniform,
  type DataSet,
  type RealSetName,
} from '../support/data.js';
import {
  anywhere,
  boundsOf,
  nearPoint,
  seeded,
  SIDE,
  times,
  toSquare,
  type Random,
  type XY,
} from '../support/generators.js';
import type { Backend } from './row.js';

export interface Item extends BBox {
  id: number;
}

/** How far from its data point a query may lie, on each axis of the square. */
const JITTER = 10;

function flatbushOf(points: Float64Array): Flatbush {
  const index = new Flatbush(points.length / 2);
  for (let i = 0; i < points.length; i += 2) index.add(points[i], points[i + 1], points[i], points[i + 1]);
  index.finish();
  return index;
}

/** Loads nothing until asked, since every process lists all the rows and runs at most one. */
export class Scene {
  private loaded?: { data: DataSet; square: Float64Array; bounds: number[] };

  constructor(
    private readonly dataName: string,
    private readonly load: () => DataSet,
    readonly metric: 'planar' | 'geo' = 'planar',
  ) {}

  get name(): string {
    return this.metric === 'geo' ? this.dataName : `${this.dataName}, planar`;
  }

  private get parts(): NonNullable<Scene['loaded']> {
    if (this.loaded) return this.loaded;
    const data = this.load();
    return (this.loaded = { data, square: toSquare(data.points), bounds: boundsOf(data.points) });
  }

  /** The same places as longitudes and latitudes. */
  get geo(): Scene {
    return new Scene(this.dataName, this.load, 'geo');
  }

  /** Scaled to the square under the planar metric. */
  get points(): Float64Array {
    return this.metric === 'geo' ? this.parts.data.points : this.parts.square;
  }

  get data(): DataSet {
    return { ...this.parts.data, points: this.points };
  }

  /** A position of the square, in the scene's own coordinates. */
  place(position: XY): XY {
    if (this.metric === 'planar') return position;
    const { bounds } = this.parts;
    const share = (axis: number): number => Math.min(Math.max(position[axis] / SIDE, 0), 1);
    return times(2, (axis) => bounds[axis] + share(axis) * (bounds[axis + 2] - bounds[axis])) as XY;
  }

  nearData(count: number): XY[] {
    const random = seeded(11);
    return times(count, () => this.place(nearPoint(random, this.parts.square, JITTER)));
  }

  /** A longitude and latitude, moved by up to so many degrees on each axis. */
  moved([lon, lat]: XY, degrees: number, random: Random): XY {
    const offset = (): number => degrees * (2 * random() - 1);
    return [((lon + offset() + 540) % 360) - 180, Math.min(Math.max(lat + offset(), -90), 90)];
  }

  anywhere(count: number): XY[] {
    const random = seeded(12);
    return times(count, () => this.place(anywhere(random)));
  }

  index(backend: Backend): PointIndex {
    return PointIndex.from(this.points, { metric: this.metric, backend });
  }

  flatbush(): Flatbush {
    return flatbushOf(this.parts.square);
  }

  kdbush(): KDBush {
    const { points } = this;
    const index = new KDBush(points.length / 2);
    for (let i = 0; i < points.length; i += 2) index.add(points[i], points[i + 1]);
    return index.finish();
  }

  /** The points as rbush wants them. */
  items(): Item[] {
    const { points } = this;
    return times(points.length / 2, (id) => {
      const [x, y] = [points[2 * id], points[2 * id + 1]];
      return { minX: x, minY: y, maxX: x, maxY: y, id };
    });
  }

  rbush(): RBush<Item> {
    return new RBush<Item>().load(this.items());
  }
}

export const CITIES = new Scene('towns', cities);
export const CITIES_BY_SIZE = new Scene('towns by size', citiesBySize);
export const UNIFORM = uniformScene(1_000_000);

export function uniformScene(count: number): Scene {
  return new Scene(count === 1e6 ? 'a million points' : `${count.toLocaleString('en-US')} points`, () =>
    uniform(count),
  );
}

export function realScene(name: RealSetName, folder: string | undefined): Scene {
  return new Scene(realSetName(name, folder), () => realSet(name, folder));
}
