// What the searches by hand share. No library has our queries, so the baselines are what a good programmer would write
// in an hour: exact, over kdbush or rbush, with unit vectors worked out beforehand. Each gives only distances.
import { around } from 'geokdbush';
import KDBush from 'kdbush';
import { toPairs, type XY } from '../../support/generators.js';

export const EARTH_RADIUS = 6_371_008.8;
export const RADIANS = Math.PI / 180;
export const METRES_PER_DEGREE = EARTH_RADIUS * RADIANS;
/** geokdbush's sphere has a radius of 6,371 km. */
export const METRES_PER_KILOMETRE = EARTH_RADIUS / 6371;

export interface Vector {
  x: number;
  y: number;
  z: number;
}

export interface Place extends Vector {
  lon: number;
  lat: number;
}

export function placeAt([lon, lat]: XY): Place {
  const ring = Math.cos(lat * RADIANS);
  return { x: ring * Math.cos(lon * RADIANS), y: ring * Math.sin(lon * RADIANS), z: Math.sin(lat * RADIANS), lon, lat };
}

export function metres(a: Vector, b: Vector): number {
  const chord = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);
  return 2 * EARTH_RADIUS * Math.asin(Math.min(chord / 2, 1));
}

export class Places {
  private readonly all: Place[];
  private readonly index: KDBush;

  constructor(points: Float64Array) {
    this.all = toPairs(points).map(placeAt);
    this.index = new KDBush(this.all.length);
    for (const { lon, lat } of this.all) this.index.add(lon, lat);
    this.index.finish();
  }

  nearest({ lon, lat }: Place, count: number, maxMetres = Infinity): Place[] {
    const kilometres = maxMetres < Math.PI * EARTH_RADIUS ? maxMetres / METRES_PER_KILOMETRE : Math.PI * 6371;
    return around(this.index, lon, lat, count, kilometres).map((id) => this.all[id]);
  }

  /** The box may run over 180°. */
  inBox(west: number, south: number, east: number, north: number): Place[] {
    const ids = this.index.range(west, south, east, north);
    if (west < -180) ids.push(...this.index.range(west + 360, south, 180, north));
    if (east > 180) ids.push(...this.index.range(-180, south, east - 360, north));
    return ids.map((id) => this.all[id]);
  }

  /** For a circle that holds no pole. */
  within(center: Place, radius: number): Place[] {
    const { lon, lat } = center;
    const height = radius / METRES_PER_DEGREE;
    const width = height / Math.cos((Math.abs(lat) + height) * RADIANS);
    const box = this.inBox(lon - width, lat - height, lon + width, lat + height);
    return box.filter((place) => metres(center, place) <= radius);
  }

  /** The least `score` of any place, trying them nearest first. None scores less than its distance minus `slack`. */
  bestOutwards(from: Place, slack: number, score: (place: Place) => number): number {
    let best = Infinity;
    for (let tried = 0; tried < this.all.length;) {
      for (const place of this.nearest(from, 4 * tried + 64).slice(tried)) {
        if (metres(from, place) - slack > best) return best;
        best = Math.min(best, score(place));
        tried++;
      }
    }
    return best;
  }
}
