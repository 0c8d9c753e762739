// Rows under a header, from delimited text, a sheet or a JSON list of lists.
import { Collector } from './collector.js';
import { isBlank } from './geometry.js';
import { chooseLayout } from './layout.js';
import { MAX_COLUMNS, tooLarge } from './limits.js';
import { badFile } from './messages.js';
import type { Layout, ParsedPoints, Reading, Row, Sample } from './types.js';

const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|итого|合计|合計):?$/i;

/** Names for `width` columns: blank ones get their number, and repeated ones a count. */
export function columnNames(header: Row, width = header.length): string[] {
  if (width > MAX_COLUMNS) throw tooLarge(MAX_COLUMNS, 'columns');
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, column) => {
    let name = isBlank(header[column]) ? `column ${column + 1}` : String(header[column]);
    while (taken.has(name)) name += ` (${column + 1})`;
    taken.add(name);
    return name;
  });
}

/**
 * What keeps a row's cells in their columns. A separator may be lost or added, between spaces an empty cell leaves
 * no trace, and the cells of a sheet have addresses and never move.
 */
type Alignment = 'separated' | 'spaced' | 'addressed';

export class Table {
  private readonly layout: Layout;
  private readonly collector: Collector;
  private readonly names: string[];
  private readonly otherColumns: number[];
  /** The header's width, or one more where most rows end in a separator. */
  private readonly usualWidth: number;
  /** For each column, whether a complete row may have a fraction there. */
  private readonly holdsFractions: boolean[];
  /** A copy of this is far smaller than an object that gets many keys one by one, which becomes a hash table. */
  private readonly blankRow: Record<string, unknown>;
  private sumOfX = 0;

  constructor(
    sample: Sample,
    reading: Reading,
    private readonly alignment: Alignment = 'separated',
  ) {
    const { names, rows } = sample;
    this.names = names;
    this.layout = chooseLayout(sample, reading);
    const positionNames = this.layout.columns.slice(0, 2).map((column) => names[column]);
    this.collector = new Collector(this.layout.metric, reading, positionNames);
    const isUnused = (column: number): boolean =>
      names[column] === `column ${column + 1}` && rows.every((row) => isBlank(row[column]));
    this.otherColumns = [...names.keys()].filter((c) => !this.layout.columns.includes(c) && !isUnused(c));
    this.blankRow = Object.fromEntries(this.otherColumns.map((column) => [names[column], '']));
    const trailing = rows.filter((row) => row.length === names.length + 1 && isBlank(row[names.length]));
    this.usualWidth = names.length + Number(2 * trailing.length > rows.length);
    const complete = rows.filter((row) => row.length >= names.length);
    this.holdsFractions = names.map((_, c) => complete.length === 0 || complete.some((row) => isFraction(row[c])));
  }

  add(number: number, row: Row): void {
    if (row.every(isBlank)) return;
    if (this.mayBeShifted(row)) {
      const hint = row.length > this.names.length ? ', perhaps from a separator that is not in quotes' : '';
      return this.skip(number, `it has ${row.length} fields and not ${this.names.length}${hint}`);
    }
    const located = this.layout.locate(row);
    if (typeof located === 'string') {
      this.refuseNewHeader(number, row);
      return this.skip(number, located);
    }
    if (this.isTotal(row, located[0])) return this.skip(number, 'it is the total of the rows above');
    this.sumOfX += located[0];
    this.collector.add(number, located, this.propertiesOf(row));
  }

  skip(number: number, reason: string): void {
    this.collector.skip(number, reason);
  }

  finish(): ParsedPoints {
    return this.collector.finish();
  }

  /** A separator too many or too few moves other numbers into the coordinates' columns, and a coordinate out. */
  private mayBeShifted(row: Row): boolean {
    const { names, layout } = this;
    if (row.length === names.length || this.alignment === 'addressed') return false;
    if (row.length < names.length) {
      const movedTo = Math.min(...layout.columns) - (names.length - row.length);
      return this.alignment === 'spaced' || (isFraction(row[movedTo]) && !this.holdsFractions[movedTo]);
    }
    if (!row.slice(names.length).every(isBlank)) return true;
    const moved = row[Math.max(...layout.columns) + row.length - this.usualWidth];
    return row.length > this.usualWidth && typeof moved === 'string' && /^[-+]?[\d.,]+$/.test(moved);
  }

  /** A place may be called Total, so the sum must fit too. */
  private isTotal(row: Row, x: number): boolean {
    const isLabel = (cell: unknown): boolean => typeof cell === 'string' && TOTAL.test(cell);
    return Math.abs(x - this.sumOfX) < 1e-4 * Math.abs(x) && row.some(isLabel);
  }

  /** Files joined end to end repeat their header, and may change the order of the columns. */
  private refuseNewHeader(number: number, row: Row): void {
    const { columns } = this.layout;
    const moved = columns.some((column) => row[column] !== this.names[column]);
    if (moved && columns.length > 1 && columns.every((column) => row.includes(this.names[column]))) {
      throw badFile(`Row ${number} is a second header, with the columns in another order. Split the file there.`);
    }
  }

  private propertiesOf(row: Row): Record<string, unknown> {
    const properties = row.length < this.names.length && this.alignment !== 'addressed' ? {} : { ...this.blankRow };
    for (const column of this.otherColumns) {
      if (column >= row.length) break;
      setProperty(properties, this.names[column], row[column]);
    }
    return properties;
  }
}

function isFraction(cell: unknown): boolean {
  return typeof cell === 'string' && /^[-+]?\d+[.,]\d+$/.test(cell);
}

/** Assigning to `__proto__` would change the object's prototype instead of adding a property. */
export function setProperty(object: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}
