// A loaded file as the commands see it.
import type { Stats } from '../checks/options.js';
import { GEO } from '../geometry/sphere/metric.js';
import type { Metric } from '../geometry/metric.js';
import { PLANAR } from '../geometry/plane/metric.js';
import type { Position } from '../geometry/vector.js';
import { wrapLongitude } from '../geometry/sphere/degrees.js';
import type { ParsedPoints } from '../io/types.js';
import { PointIndex } from '../index.js';
import type { Condition } from './arguments.js';
import { Columns } from './columns.js';
import { note, type Terminal, UsageError } from './terminal.js';

/** An index over some of the places. Its id i is the file's id `ids[i]`. */
export interface Subset {
  index: PointIndex;
  ids: number[];
}

export class Places {
  readonly metric: Metric;
  readonly columns: Columns;
  /** The ids that pass every --where, in rising order. */
  readonly selected: number[];
  /** The columns that the question is about, which its answer should show. */
  readonly askedColumns = new Set<string>();
  /** The places that were indexed, and so could be part of the answer. */
  readonly searched: number[][] = [];
  readonly stats: Stats = { nodes: 0, points: 0 };

  constructor(
    readonly file: ParsedPoints,
    conditions: Condition[],
    readonly terminal: Terminal,
  ) {
    this.metric = file.metric === 'geo' ? GEO : PLANAR;
    this.columns = new Columns(file.properties);
    this.selected = this.select(conditions);
  }

  position(id: number): Position {
    const { points } = this.file;
    return [this.metric === GEO ? wrapLongitude(points[2 * id]) : points[2 * id], points[2 * id + 1]];
  }

  distance(a: Position, b: Position): number {
    return this.metric.distance(this.metric.embed(...a), this.metric.embed(...b));
  }

  /** Indexing only the chosen places is quicker than filtering all, and rising ids keep ties in the file's order. */
  subset(ids = this.selected): Subset {
    const coordinates = new Float64Array(2 * ids.length);
    for (let i = 0; i < coordinates.length; i++) coordinates[i] = this.file.points[2 * ids[i >> 1] + (i & 1)];
    this.searched.push(ids);
    return { index: PointIndex.from(coordinates, { metric: this.file.metric }), ids };
  }

  /** Maps write latitude first, so that is the likeliest slip in a position on the command line. */
  checked(position: Position, flag: string): Position {
    if (this.metric !== GEO) return position;
    const [x, y] = position;
    const cure = `The order is longitude,latitude: did you mean ${flag} ${y},${x}?`;
    if (Math.abs(x) > 360 || Math.abs(y) > 90) {
      const swappable = Math.abs(x) <= 90 && Math.abs(y) <= 360;
      throw new UsageError(
        `${flag} ${x},${y} is out of range. ${swappable ? cure : 'Give degrees, as the file does.'}`,
      );
    }
    if (Math.abs(x - y) > 1 && !this.hasPlaceNear(x, y) && this.hasPlaceNear(y, x)) {
      note(this.terminal, `${flag} ${x},${y} is far from every place. ${cure}`);
    }
    return [wrapLongitude(x), y];
  }

  /** Within about a degree. */
  private hasPlaceNear(x: number, y: number): boolean {
    const { points } = this.file;
    for (let i = 0; i < points.length; i += 2) {
      if (Math.abs(points[i + 1] - y) < 1 && Math.abs(wrapLongitude(points[i] - x)) < 1) return true;
    }
    return false;
  }

  /** Values for one column are alternatives. Conditions on different columns, and exclusions, must all hold. */
  private select(conditions: Condition[]): number[] {
    const count = this.file.properties.length;
    const wanted = new Map<string, Uint8Array>();
    const excluded = new Uint8Array(count);
    for (const condition of conditions) {
      const column = this.columns.find(condition.column, '--where');
      this.askedColumns.add(column);
      const marks = condition.negated ? excluded : (wanted.get(column) ?? new Uint8Array(count));
      if (!condition.negated) wanted.set(column, marks);
      for (const value of this.columns.split(column, condition.values)) {
        for (const id of this.columns.idsWith(column, value, '--where')) marks[id] = 1;
      }
    }
    const required = [...wanted.values()];
    return [...excluded.keys()].filter((id) => !excluded[id] && required.every((marks) => marks[id]));
  }
}
