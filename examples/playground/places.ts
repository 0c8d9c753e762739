import { PointIndex, type Backend, type Position } from 'hereabouts';
import type { ParsedPoints } from 'hereabouts/io';
import { outline, SURFACES, type Surface } from './map/surface.js';
import { quantile } from './numbers.js';

const SAMPLE_SIZE = 400;
const MAX_CATEGORIES = 300;
const MAX_CATEGORY_COLUMNS = 12;
const NAME_COLUMN = /name|title|label|^nom/i;
const CATEGORY_COLUMN = /categor|type|kind|class|amenity|country|folder|^sym$/i;

/** A file's places, with their indexes and what the map needs to draw them. */
export class Places {
  readonly size: number;
  readonly surface: Surface;
  /** On WebAssembly where it runs. */
  readonly index: PointIndex;
  /** x, y, x, y, … on the flat map. */
  readonly projected: Float64Array;
  /** The outline of the data's bounds, and its longer side on the flat map. */
  readonly corners: Position[];
  readonly extent: number;
  /** The usual distance from a place to its tenth neighbor: a length that suits the data. */
  readonly spacing: number;
  /** The columns that sort the places into a few kinds, likeliest first. */
  readonly categoryColumns: string[];
  private readonly nameColumn: string | undefined;
  private readonly sample: number[];
  private fallbackIndex?: PointIndex;
  private readonly counts = new Map<string, Map<string, number>>();
  private readonly groups = new Map<string, Map<string, PointIndex>>();

  constructor(private readonly file: ParsedPoints) {
    this.index = PointIndex.from(file);
    this.size = this.index.size;
    this.surface = SURFACES[file.metric];
    this.projected = new Float64Array(2 * this.size);
    for (let id = 0; id < this.size; id++) {
      this.projected.set(this.surface.project(this.position(id)), 2 * id);
    }

    const [west, south, east, north] = this.index.bounds!;
    const [low, high] = [this.surface.project([west, north]), this.surface.project([east, south])];
    this.corners = outline([west, south, east, north]);
    this.extent = Math.max(high[0] - low[0], high[1] - low[1]) || 1;

    const ids = Array.from({ length: this.size }, (_, id) => id);
    this.sample = sampleOf(ids);
    this.spacing = this.spacingIn(this.index, ids);

    const columns = [...new Set(this.sample.flatMap((id) => columnsOf(file.properties[id])))];
    this.nameColumn =
      columns.find((column) => /(?:^|\.)name$/i.test(column)) ?? columns.find((column) => NAME_COLUMN.test(column));
    this.categoryColumns = columns
      .filter((column) => this.isCategory(column))
      .sort((a, b) => likeness(b) - likeness(a))
      .slice(0, MAX_CATEGORY_COLUMNS);
  }

  position(id: number): Position {
    return [this.file.points[2 * id], this.file.points[2 * id + 1]];
  }

  positions(ids: number[]): Position[] {
    return ids.map((id) => this.position(id));
  }

  /** The `spacing` of the places with these ids, which `index` holds. */
  spacingIn(index: PointIndex, ids: number[]): number {
    const gaps = this.positions(sampleOf(ids)).map((position) => index.nearest(position, { k: 11 }).at(-1)!.distance);
    return quantile(gaps, 0.5) || Math.max(...gaps) || this.spacing || 1;
  }

  /** A column's values with their counts, commonest first. */
  kinds(column: string): Map<string, number> {
    if (!this.counts.has(column)) {
      const counts = new Map<string, number>();
      for (let id = 0; id < this.size && counts.size <= MAX_CATEGORIES; id++) {
        const kind = this.text(id, column);
        if (kind !== '') counts.set(kind, (counts.get(kind) ?? 0) + 1);
      }
      this.counts.set(column, new Map([...counts].sort((a, b) => b[1] - a[1])));
    }
    return this.counts.get(column)!;
  }

  /** A cell as text; empty if it is missing, or is neither a string, a number nor a boolean. */
  text(id: number, column: string | undefined): string {
    const value = column === undefined ? undefined : cellOf(this.file.properties[id], column);
    return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
  }

  /** Empty for a place without a name. */
  name(id: number): string {
    return this.text(id, this.nameColumn);
  }

  /** A position with about these shares of the places to its west and south. */
  positionAt(shareWest: number, shareSouth: number): Position {
    const along = (axis: number): number[] => this.sample.map((id) => this.position(id)[axis]);
    return [quantile(along(0), shareWest), quantile(along(1), shareSouth)];
  }

  indexOn(backend: Backend): PointIndex {
    if (backend === this.index.backend) return this.index;
    return (this.fallbackIndex ??= PointIndex.from(this.file, { backend }));
  }

  /** An index for each value of a column. */
  groupsOn(backend: Backend, column: string): Map<string, PointIndex> {
    const key = `${backend} ${column}`;
    if (!this.groups.has(key)) {
      this.groups.set(
        key,
        PointIndex.groupBy(this.file, (_, id) => this.text(id, column), { backend }),
      );
    }
    return this.groups.get(key)!;
  }

  private isCategory(column: string): boolean {
    const kinds = this.kinds(column);
    const [commonest = 0] = kinds.values();
    const repeats = (commonest > 1 && column !== this.nameColumn) || CATEGORY_COLUMN.test(column);
    return kinds.size >= 2 && kinds.size < MAX_CATEGORIES && repeats;
  }
}

function sampleOf(ids: number[]): number[] {
  const length = Math.min(ids.length, SAMPLE_SIZE);
  return Array.from({ length }, (_, i) => ids[Math.floor((i * ids.length) / length)]);
}

/** How much a column's name promises kinds. A "type" is often only that of the record, such as a node or a way. */
function likeness(column: string): number {
  return column === 'type' ? 1 : 2 * Number(CATEGORY_COLUMN.test(column));
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The keys of an object among the properties count too, as in OpenStreetMap's "tags.amenity". */
function columnsOf(properties: Record<string, unknown>): string[] {
  return Object.entries(properties).flatMap(([key, value]) =>
    isObject(value) ? Object.keys(value).map((inner) => `${key}.${inner}`) : [key],
  );
}

function cellOf(properties: Record<string, unknown>, column: string): unknown {
  const dot = column.indexOf('.');
  const outer = dot === -1 ? undefined : properties[column.slice(0, dot)];
  return isObject(outer) ? outer[column.slice(dot + 1)] : properties[column];
}
