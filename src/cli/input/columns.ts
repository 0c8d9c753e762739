// The columns of a loaded file, and the matching of what the user types against their values.
import { isRecord } from '../../io/geometry.js';
import { findColumn } from '../../io/layout.js';
import { quote, quoteAll } from '../../io/messages.js';
import { didYouMean } from '../../io/suggest.js';
import { UsageError } from '../terminal.js';

type Properties = Record<string, unknown>;

/** The ids of the places under each value of a column. Spellings that differ only in case or form share an entry. */
type Categories = Map<string, { spelling: string; ids: number[] }>;

const NAME_WORDS = 'name|title|label|nom|nombre|nome|naam|namn|navn|nazwa|название|имя|名称|名前|이름';
const NAME_PATTERNS = [
  new RegExp(`^(?:tags\\.)?(?:${NAME_WORDS})$`, 'i'),
  new RegExp(`(?:${NAME_WORDS})$|^(?:${NAME_WORDS})[\\W_]`, 'i'),
  /^(?:place|city|town|station|site|address|adresse)$/i,
];
const KIND_PATTERN = /^(?:tags\.)?(?:category|amenity|type|kind|class)$/i;
const FALLBACK_COLUMNS = 3;
const MOST_TELLING_COLUMNS = 2;

export class Columns {
  private cachedNames?: string[];
  private cachedNameColumn?: [string | undefined];
  private readonly cachedCategories = new Map<string, Categories>();

  /** `owner` is what messages call the file. */
  constructor(
    private readonly rows: Properties[],
    private readonly owner: string,
  ) {}

  /** Every key, with those of nested objects as "tags.amenity". */
  get names(): string[] {
    if (this.cachedNames) return this.cachedNames;
    const names = new Set<string>();
    for (const row of this.rows) {
      for (const key in row) {
        const value = row[key];
        if (!isRecord(value)) names.add(key);
        else for (const inner in value) names.add(`${key}.${inner}`);
      }
    }
    return (this.cachedNames = [...names]);
  }

  /** The column that the user means by `typed`. */
  find(typed: string, flag: string): string {
    const { names } = this;
    const column = /^\d+$/.test(typed) ? names.indexOf(typed) : findColumn(names, typed);
    if (column !== -1) return names[column];
    const others = names.length > 0 ? quoteAll(names) : 'none';
    throw new UsageError(
      `${flag}: there is no column ${quote(typed)}.${didYouMean(typed, names)} Besides the position, ${this.owner} has ${others}.`,
    );
  }

  /** The column most likely to hold the places' names. */
  private nameColumn(): string | undefined {
    return NAME_PATTERNS.flatMap((pattern) => this.names.filter((name) => pattern.test(name)))[0];
  }

  /** What a table shows unless told otherwise: the name and the kind of a place, or else its first columns. */
  usual(): string[] {
    const name = this.nameColumn();
    if (name === undefined) return this.names.slice(0, FALLBACK_COLUMNS);
    return [name, ...this.names.filter((other) => KIND_PATTERN.test(other)).slice(0, 1)];
  }

  /** `shown`, and then the columns that best tell apart those of the rows that would look alike. */
  telling(shown: string[], ids: number[]): string[] {
    const rows = [...new Set(ids)];
    const looks = (columns: string[]): number =>
      new Set(rows.map((id) => columns.map((column) => this.text(id, column)).join('\n'))).size;
    let best = { columns: shown, looks: looks(shown) };
    for (let added = 0; added < MOST_TELLING_COLUMNS && best.looks < rows.length; added++) {
      const { columns: before } = best;
      for (const name of this.names) {
        const longer = { columns: [...before, name], looks: looks([...before, name]) };
        if (longer.looks > best.looks) best = longer;
        if (best.looks === rows.length) break;
      }
    }
    return best.columns;
  }

  value(id: number, column: string): unknown {
    return valueOf(this.rows[id], column);
  }

  text(id: number, column: string): string {
    return textOf(this.value(id, column));
  }

  /** A row's name, or nothing if the file has none. */
  name(id: number): string {
    this.cachedNameColumn ??= [this.nameColumn()];
    return this.cachedNameColumn[0] === undefined ? '' : this.text(id, this.cachedNameColumn[0]);
  }

  /** The rows whose value contains `typed`, or else any of its parts between commas. */
  idsContaining(column: string, typed: string): number[] {
    const categories = [...this.categories(column)];
    const containing = (parts: string[]): number[] =>
      categories.flatMap(([key, { ids }]) => (parts.some((part) => key.includes(part)) ? ids : []));
    const whole = containing([fold(typed)]);
    return whole.length > 0 ? whole : containing(typed.split(',').map(fold).filter(Boolean));
  }

  /** The values in "cafe,bar", unless the comma is part of one value. */
  split(column: string, typed: string): string[] {
    return this.categories(column).has(fold(typed)) ? [typed] : typed.split(',').map((value) => value.trim());
  }

  /** The places that have a value, in rising order. A value that no place has is taken for a typing error. */
  idsWith(column: string, value: string, flag: string): number[] {
    const categories = this.categories(column);
    const found = categories.get(fold(value));
    if (found) return found.ids;
    const commonest = [...categories.values()].sort((a, b) => b.ids.length - a.ids.length).map((c) => c.spelling);
    const hint = didYouMean(value, commonest) || ` Its commonest values are ${quoteAll(commonest.slice(0, 8))}.`;
    throw new UsageError(`${flag}: no place has ${quote(value)} in the column ${quote(column)}.${hint}`);
  }

  private categories(column: string): Categories {
    let categories = this.cachedCategories.get(column);
    if (categories) return categories;
    this.cachedCategories.set(column, (categories = new Map()));
    const keys = new Map<string, string>();
    this.rows.forEach((row, id) => {
      const value = valueOf(row, column);
      for (const spelling of Array.isArray(value) ? value.map(textOf) : [textOf(value)]) {
        let key = keys.get(spelling);
        if (key === undefined) keys.set(spelling, (key = fold(spelling)));
        const ids = categories.get(key)?.ids;
        if (!ids) categories.set(key, { spelling, ids: [id] });
        else if (ids.at(-1) !== id) ids.push(id);
      }
    });
    return categories;
  }
}

function valueOf(row: Properties, column: string): unknown {
  if (Object.hasOwn(row, column)) return row[column];
  for (let dot = column.indexOf('.'); dot !== -1; dot = column.indexOf('.', dot + 1)) {
    const outer = Object.hasOwn(row, column.slice(0, dot)) && row[column.slice(0, dot)];
    if (isRecord(outer)) return valueOf(outer, column.slice(dot + 1));
  }
  return undefined;
}

/** A cell's value without its padding. */
export function textOf(value: unknown): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '').trim();
}

/** Ignores case, width, curly punctuation, padding and a full stop at the end. */
function fold(value: string): string {
  const plain = value.normalize('NFKC').toLowerCase().replace(/[‘’]/g, "'").replace(/[‐–—]/g, '-');
  return plain
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .replace(/(?<=\p{L})\.$/u, '');
}
