// Gathers the rows of any format, and judges whether the numbers can be degrees.
import { isUsableNumber } from '../checks/values.js';
import { reprojectWithGdal } from './conversions.js';
import { isSkippedShape } from './geometry.js';
import { MAX_ROWS, tooLarge } from './limits.js';
import { badFile } from './messages.js';
import type { Layout, Located, ParsedPoints, Reading, SkippedRow } from './types.js';

const PROGRESS_ROWS = 20_000;
/** -999, 9999.0 and the like stand for "unknown" in many scientific files. */
const NO_DATA = /^-?9{3,}(?:\.9+)?$|^-?99\.9{2,}$/;
const KEEP_SHAPES = 'Set the `shapes` option to center to read each line or polygon as one point.';

/** The rows whose numbers are not degrees. */
interface Misfits {
  count: number;
  /** How many of them would fit with longitude and latitude exchanged. */
  swappable: number;
  example: string;
}

export class Collector {
  private coordinates = new Float64Array(1024);
  private readonly properties: Record<string, unknown>[] = [];
  private readonly skipped: SkippedRow[] = [];
  private readonly misfits: Misfits = { count: 0, swappable: 0, example: '' };
  private rows = 0;

  /** `columns` are those that hold a table's positions. */
  constructor(
    private readonly metric: Layout['metric'],
    private readonly reading: Reading,
    private readonly columns: string[] = [],
  ) {}

  /** Adds the points of a row, or lists it as skipped. */
  add(row: number, located: Located, properties: Record<string, unknown>): void {
    if (typeof located === 'string') return this.skip(row, located);
    for (let i = 0; i < located.length; i += 2) {
      const objection = this.objection(row, located[i], located[i + 1]);
      if (objection) return this.skip(row, objection);
    }
    for (let i = 0; i < located.length; i += 2) this.push(located[i], located[i + 1], properties);
    this.countRow();
  }

  skip(row: number, reason: string): void {
    if (this.reading.options.strict) {
      throw badFile(`Row ${row} has no usable position: ${reason}.${isSkippedShape(reason) ? ` ${KEEP_SHAPES}` : ''}`);
    }
    this.skipped.push({ row, reason });
    this.countRow();
  }

  finish(): ParsedPoints {
    const { metric, properties, skipped } = this;
    const points = this.coordinates.slice(0, 2 * properties.length);
    this.refuseIfNotDegrees();
    const { notes, options } = this.reading;
    if (skipped.some(({ reason }) => isSkippedShape(reason)))
      notes.push(`Lines and polygons were skipped. ${KEEP_SHAPES}`);
    if (metric === 'geo') noteZeros(points, notes);
    else if (!options.metric) noteLikelyDegrees(points, notes);
    return { points, properties, metric, skipped, notes };
  }

  private countRow(): void {
    if (this.properties.length + this.skipped.length > MAX_ROWS) throw tooLarge(MAX_ROWS, 'rows');
    if (++this.rows % PROGRESS_ROWS === 0) this.reading.onProgress?.(this.rows);
  }

  private push(x: number, y: number, properties: Record<string, unknown>): void {
    const at = 2 * this.properties.length;
    if (at === this.coordinates.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.coordinates);
      this.coordinates = larger;
    }
    this.coordinates[at] = x;
    this.coordinates[at + 1] = y;
    this.properties.push(properties);
  }

  private objection(row: number, x: number, y: number): string | undefined {
    if (!isUsableNumber(x) || !isUsableNumber(y)) {
      return `(${x}, ${y}) is not a finite position within ±1e150`;
    }
    if (this.metric === 'planar' || fitsDegrees(x, y)) return undefined;
    if (NO_DATA.test(String(Math.abs(y) > 90 ? y : x))) return `(${x}, ${y}) stands for an unknown position`;

    const swappable = fitsDegrees(y, x);
    if (this.misfits.count++ === 0) this.misfits.example = `row ${row} has longitude ${x} and latitude ${y}`;
    if (swappable) this.misfits.swappable++;
    const cause = swappable ? 'the two may be swapped' : 'they may be projected, which needs the metric planar';
    return `longitude ${x} and latitude ${y} are out of range; ${cause}`;
  }

  /** A few misfits are typing errors. Many mean that the rows that happen to fit are wrong too. */
  private refuseIfNotDegrees(): void {
    const { count, swappable, example } = this.misfits;
    const total = count + this.properties.length;
    if (2 * count <= total && (count < 3 || 20 * count < total)) return;
    const share = `${count} of ${total} positions are not in degrees: ${example}.`;
    throw badFile(
      2 * swappable > count && allSwappable(this.coordinates, this.properties.length)
        ? `${share} Longitude and latitude look swapped. Exchange them in the file, or with the \`x\` and \`y\` options.`
        : `${share} If the coordinates are projected, such as metres, set the \`metric\` option to planar. Or ${reprojectWithGdal(this.columns)}`,
    );
  }
}

function fitsDegrees(longitude: number, latitude: number): boolean {
  return Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;
}

function allSwappable(points: Float64Array, count: number): boolean {
  for (let i = 0; i < 2 * count; i += 2) if (!fitsDegrees(points[i + 1], points[i])) return false;
  return true;
}

function noteZeros(points: Float64Array, notes: string[]): void {
  let zeros = 0;
  for (let i = 0; i < points.length; i += 2) if (points[i] === 0 && points[i + 1] === 0) zeros++;
  if (zeros > 1) notes.push(`${zeros} points lie at 0, 0, which often stands for an unknown position. They were kept.`);
}

/** GIS tools export longitude and latitude as X and Y. Whole numbers and the unit square are not those. */
function noteLikelyDegrees(points: Float64Array, notes: string[]): void {
  for (let i = 0; i < points.length; i += 2) if (!fitsDegrees(points[i], points[i + 1])) return;
  if (points.some((value) => Math.abs(value) > 1 && !Number.isInteger(value))) {
    notes.push('x and y were read as planar. If they are longitude and latitude, set the `metric` option to geo.');
  }
}
