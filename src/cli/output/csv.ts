// A record for each place found: the columns of the --from row, then those of the place, then the figures.
import { escapeControls } from '../../io/messages.js';
import type { Figure, Group, Schema, View, WholeAnswer } from '../answer.js';
import { textOf } from '../input/columns.js';
import type { PointFile } from '../input/point-file.js';
import { plainFigure } from '../units.js';
import type { Format } from './format.js';
import { inPieces } from './print.js';

/** Without it, Excel reads UTF-8 as a Windows code page. */
const BYTE_ORDER_MARK = '\ufeff';
const NOT_ASCII = /[^\0-\x7f]/;
const ORDINARY = /^[\w ./()&-]*$/;
/** The signs that start a formula, in their full-width forms too, after anything that a spreadsheet would pass over. */
const FORMULA = /^[\s\p{Cf}]*[=+\-@＝＋－＠]/u;
const NUMBER = /^[-+](?:\d[\d.,]*|\.\d+)(?:e[-+]?\d+)?%?$/i;
/** Some locales split at a semicolon or tab. Excel takes a file that starts with ID for another format. */
const NEEDS_QUOTES = /[",;\t\n\r]|^ID/;

/** What stands between cells, and before a number's decimals. A spreadsheet expects those of its user's locale. */
export interface Dialect {
  separator: ',' | ';';
  decimal: '.' | ',';
}

export function csv(dialect: Dialect): Format {
  return {
    whole: (answer, view) => inPieces(wholeSheet(answer, view, dialect)),

    async *rows({ schema, blocks }, view) {
      const sheet = new Sheet(schema, view, dialect);
      let piece = sheet.header();
      for await (const block of blocks) {
        for (const { row, answer } of block) piece += sheet.recordsOfRow(row, answer.groups);
        yield piece;
        piece = '';
      }
    },
  };
}

function* wholeSheet(answer: WholeAnswer, view: View, dialect: Dialect): Iterable<string> {
  if (answer.breakdown) {
    const sheet = new Sheet(answer.breakdown.schema, view, dialect);
    yield sheet.header();
    for (const { row, groups } of answer.breakdown.rows) yield sheet.recordsOfRow(row, groups);
  } else {
    const { schema, groups } = withMembersAsFigures(answer);
    const sheet = new Sheet(schema, view, dialect);
    yield sheet.header() + sheet.records('', groups);
  }
}

/** A user's text as a cell that no spreadsheet runs and no terminal obeys. */
function textCell(text: string): string {
  if (ORDINARY.test(text) && !/^-|^ID/.test(text)) return text;
  const inert = text.replace(/[^\P{Cc}\t\n\r]|\r(?!\n)/gu, escapeControls);
  const guarded = FORMULA.test(inert) && !NUMBER.test(inert) ? `'${inert}` : inert;
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

class Sheet {
  private readonly places: PointFile;
  private readonly placeColumns: string[];
  /** Many rows find the same place, so its cells are written once. */
  private readonly placeCells: (string | undefined)[];
  private readonly figureNames: string[];
  private readonly noAnswer: string;

  constructor(
    private readonly schema: Schema,
    private readonly view: View,
    private readonly dialect: Dialect,
  ) {
    this.places = view.places.file;
    this.placeColumns = view.chosen ?? this.places.columns.names;
    this.placeCells = new Array(this.places.size);
    this.figureNames = [...schema.figures, ...(schema.groupFigures ?? [])].flatMap(({ name }) => name ?? []);
    const width = (schema.rank ? 1 : 0) + this.placeColumns.length + 2 + this.figureNames.length;
    this.noAnswer = `${dialect.separator.repeat(width - 1)}\n`;
  }

  /**
   * Our own names stay as they are, so that a script can rely on them. A name of the user's that is taken gets a
   * prefix.
   */
  header(): string {
    const { places, placeColumns, figureNames } = this;
    const { from } = this.view;
    const rank = this.schema.rank ? [this.schema.rank] : [];
    const taken = new Set<string>([...rank, ...figureNames]);
    const names = [
      ...(from ? freeNames([...from.columns.names, ...from.axes], 'from_', taken) : []),
      ...rank,
      ...freeNames([...placeColumns, ...places.axes], 'place_', taken),
      ...figureNames,
    ];
    const isAscii = !NOT_ASCII.test(names.join()) && [places, from].every((file) => !file || holdsOnlyAscii(file));
    return `${isAscii || this.view.isTerminal ? '' : BYTE_ORDER_MARK}${names.map(textCell).join(this.dialect.separator)}\n`;
  }

  recordsOfRow(row: number, groups: Group[]): string {
    const from = this.view.from!;
    const own = this.cellsOf(from, row, from.columns.names) + this.dialect.separator;
    return groups.length > 0 ? this.records(own, groups) : own + this.noAnswer;
  }

  /** Each record starts with `before`. */
  records(before: string, groups: Group[]): string {
    const { rank, figures, groupFigures = [] } = this.schema;
    let text = '';
    for (const group of groups) {
      const after = this.figureCells(groupFigures, group.figures ?? []);
      group.places.forEach((found, i) => {
        const cells = (this.placeCells[found.id] ??= this.cellsOf(this.places, found.id, this.placeColumns));
        text += `${before}${rank ? i + 1 + this.dialect.separator : ''}${cells}${this.figureCells(figures, found.figures)}${after}\n`;
      });
    }
    return text;
  }

  private cellsOf(file: PointFile, id: number, columns: string[]): string {
    const cells = columns.map((column) => this.cell(file.columns.value(id, column)));
    const [x, y] = file.position(id);
    cells.push(this.cell(x), this.cell(y));
    // Joining makes one flat string. A chain of + would be walked anew each time that it is written.
    return cells.join(this.dialect.separator);
  }

  /** Each comes after a separator. */
  private figureCells(figures: Figure[], values: number[]): string {
    let cells = '';
    for (let i = 0; i < figures.length; i++) {
      if (figures[i].name) cells += this.dialect.separator + this.cell(plainFigure(figures[i].unit, values[i]));
    }
    return cells;
  }

  private cell(value: unknown): string {
    if (!Number.isFinite(value)) return textCell(textOf(value));
    // The same digits as from `String`, which takes twice as long over millions of numbers since it caches them.
    const digits = JSON.stringify(value);
    return this.dialect.decimal === '.' ? digits : digits.replace('.', ',');
  }
}

/** The members of --at have no rows of their own, so each gets a column. */
function withMembersAsFigures({ schema, groups, given }: WholeAnswer): { schema: Schema; groups: Group[] } {
  const [{ name, unit }] = schema.figures;
  const own = given.filter(({ role }) => role === 'member').map((_, i) => ({ name: `${name}_${i + 1}`, unit }));
  return {
    schema: { ...schema, figures: [...schema.figures, ...own] },
    groups: groups.map((group) => ({
      ...group,
      places: group.places.map(({ id, figures, members = [] }) => ({ id, figures: [...figures, ...members] })),
    })),
  };
}

/** Names that differ only in case clash too, as they do in a spreadsheet's table or a database. */
function freeNames(names: string[], prefix: string, taken: Set<string>): string[] {
  const own = new Set(names.map((name) => name.toLowerCase()));
  return names.map((name) => {
    let free = name;
    while (taken.has(free.toLowerCase()) || (free !== name && own.has(free.toLowerCase()))) free = prefix + free;
    taken.add(free.toLowerCase());
    return free;
  });
}

function holdsOnlyAscii({ columns, size }: PointFile): boolean {
  return columns.names.every((column) => {
    for (let id = 0; id < size; id++) if (NOT_ASCII.test(columns.text(id, column))) return false;
    return true;
  });
}
