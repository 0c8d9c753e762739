import { PointIndex, type Backend, type Position } from 'hereabouts';
import type { ParsedPoints } from 'hereabouts/io';
import { outline, SURFACES, type Surface } from './map/surface.js';
import { quantile } from './numbers.js';

const SAMPLE_SIZE = 400;
const MAX_CATEGORIES = 300;
const NAME_COLUMN = /name|title|label|^nom/i;
const CATEGORY_COLUMN = /categor|type|kind|class|amenity|country/i;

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

    const sampled = Math.min(this.size, SAMPLE_SIZE);
    this.sample = Array.from({ length: sampled }, (_, i) => Math.floor((i * this.size) / sampled));
    const gaps = this.sample.map((id) => this.index.nearest(this.position(id), { k: 11 }).at(-1)!.distance);
    this.spacing = quantile(gaps, 0.5) || Math.max(...gaps) || 1;

    const columns = [...new Set(this.sample.flatMap((id) => Object.keys(file.properties[id])))];
    this.nameColumn =
      columns.find((column) => /^name$/i.test(column)) ?? columns.find((column) => NAME_COLUMN.test(column));
    this.categoryColumns = columns
      .filter((column) => this.isCategory(column))
      .sort((a, b) => Number(CATEGORY_COLUMN.test(b)) - Number(CATEGORY_COLUMN.test(a)));
  }

  position(id: number): Position {
    return [this.file.points[2 * id], this.file.points[2 * id + 1]];
  }

  /** A cell as text; empty if it is missing, or is neither a string, a number nor a boolean. */
  text(id: number, column: string | undefined): string {
    const value = column === undefined ? undefined : this.file.properties[id][column];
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
    const values = new Set<string>();
    for (let id = 0; id < this.size && values.size <= MAX_CATEGORIES; id++) values.add(this.text(id, column));
    values.delete('');
    const repeats = values.size < this.size || CATEGORY_COLUMN.test(column);
    return values.size >= 2 && values.size < MAX_CATEGORIES && repeats;
  }
}
