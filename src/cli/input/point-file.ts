// A loaded file as the commands see it. Its ids count the points from 0.
import type { Metric } from '../../geometry/metric.js';
import { PLANAR } from '../../geometry/plane/metric.js';
import { wrapLongitude } from '../../geometry/sphere/degrees.js';
import { GEO } from '../../geometry/sphere/metric.js';
import type { Position } from '../../geometry/vector.js';
import type { ParsedPoints } from '../../io/types.js';
import { type FlagPrefix, note, type Terminal } from '../terminal.js';
import { Columns } from './columns.js';

export interface FileTraits {
  /** What messages call the file. */
  owner: string;
  prefix: FlagPrefix;
  decimal: '.' | ',' | undefined;
  /** Whether a property `id` may be the id of a GeoJSON Feature, and not just a column of that name. */
  mayHoldFeatures: boolean;
}

/** A point as JSON output shows it. */
export interface Described {
  id: number;
  position: Position;
  properties: Record<string, unknown>;
}

export class PointFile {
  readonly metric: Metric;
  readonly columns: Columns;
  readonly size: number;
  private readonly noted = new Set<string>();

  constructor(
    readonly parsed: ParsedPoints,
    readonly traits: FileTraits,
    private readonly terminal: Terminal,
  ) {
    this.metric = parsed.metric === 'geo' ? GEO : PLANAR;
    this.columns = new Columns(parsed.properties, traits.owner);
    this.size = parsed.properties.length;
  }

  get isOnGlobe(): boolean {
    return this.parsed.metric === 'geo';
  }

  /** What outputs call the two coordinates. */
  get axes(): [string, string] {
    return this.isOnGlobe ? ['lon', 'lat'] : ['x', 'y'];
  }

  position(id: number): Position {
    const { points } = this.parsed;
    return [this.isOnGlobe ? wrapLongitude(points[2 * id]) : points[2 * id], points[2 * id + 1]];
  }

  /** The positions of these points as x, y, x, y, … */
  coordinates(ids: ArrayLike<number>): Float64Array {
    const coordinates = new Float64Array(2 * ids.length);
    for (let i = 0; i < coordinates.length; i++) coordinates[i] = this.parsed.points[2 * ids[i >> 1] + (i & 1)];
    return coordinates;
  }

  describe(id: number): Described {
    return { id, position: this.position(id), properties: this.parsed.properties[id] };
  }

  /** A point in a message: by its name, or else by its position. */
  mention(id: number): string {
    return this.columns.name(id) || `the row at ${this.position(id).join(',')}`;
  }

  distance(a: Position, b: Position): number {
    return this.metric.distance(this.metric.embed(a[0], a[1]), this.metric.embed(b[0], b[1]));
  }

  /** Says each thing once, however many rows it comes up for. */
  note(message: string): void {
    if (!this.noted.has(message)) note(this.terminal, message);
    this.noted.add(message);
  }
}
