// The answer for people to read.
import {
  type Figure,
  type Found,
  type Given,
  type Group,
  type RowAnswer,
  type Schema,
  shownColumns,
  type View,
  type WholeAnswer,
} from '../answer.js';
import type { PointFile } from '../input/point-file.js';
import { counted, plainText } from '../terminal.js';
import { formatFigure, formatPosition } from '../units.js';
import type { Format } from './format.js';
import { type Cell, type Column, Grid, toCell } from './grid.js';

/** A larger group has its members listed under the table, and not in columns. */
const MOST_MEMBER_COLUMNS = 5;
const MOST_MEMBERS_LISTED = 50;
const MOST_PLACES_COMPARED = 8;
/** The columns and their widths are chosen by about this many lines, so that a long table need not be held. */
const FIRST_LINES = 1000;

const text = (heading: string): Column => ({ heading, isNumeric: false });
const numeric = (heading: string): Column => ({ heading, isNumeric: true });

export const table: Format = {
  *whole(answer, view) {
    const { groups, schema, footer } = answer;
    const members = answer.given.filter(({ role }) => role === 'member');
    const inColumns = members.length <= MOST_MEMBER_COLUMNS ? members : [];
    const layout = new PlaceColumns(schema, view, groups, inColumns);
    const bodies = groups.map((group) => group.places.map((found, i) => layout.cells(found, i)));
    const grid = new Grid(layout.columns).makeRoomFor(bodies.flat());
    yield `${plainText(answer.title())}\n`;
    for (const [i, { heading }] of groups.entries()) {
      yield `\n${heading ? `${heading()}\n` : ''}${grid.header()}${grid.lines(bodies[i])}`;
    }
    if (members.length > inColumns.length && groups.length > 0) yield listMembers(answer, members, view);
    if (footer) yield `\n${footer}\n`;
  },

  async *rows({ title, schema, blocks }, view) {
    let layout: RowsTable | undefined;
    const waiting: RowAnswer[] = [];
    let waitingLines = 0;
    const open = (): string => {
      layout = new RowsTable(schema, view, waiting);
      return `${plainText(title)}\n\n${layout.opening}`;
    };
    for await (const block of blocks) {
      if (layout) {
        yield layout.lines(block);
        continue;
      }
      waiting.push(...block);
      for (const { answer } of block) waitingLines += answer.groups[0]?.places.length ?? 1;
      if (waitingLines >= FIRST_LINES) yield open();
    }
    if (!layout) yield open();
  },
};

/** The columns that describe a place found: its rank, its figures, its own columns, its position and its id. */
class PlaceColumns {
  readonly columns: Column[];
  private readonly file: PointFile;
  private readonly shown: string[];
  /** Many rows find the same place, so its cells are made once. */
  private readonly known: (Cell[] | undefined)[];

  constructor(
    private readonly schema: Schema,
    view: View,
    groups: Group[],
    private readonly members: Given[] = [],
  ) {
    this.file = view.places.file;
    this.known = new Array(this.file.size);
    this.shown = shownColumns(
      view,
      groups.flatMap(({ places }) => places.map(({ id }) => id)),
    );
    this.columns = [
      ...['#', ...labelsOf(schema.figures), ...members.map(({ label }) => label)].map(numeric),
      ...[...this.shown, this.file.axes.join()].map(text),
      numeric('id'),
    ];
  }

  /** A line of the table, which starts with `before`. */
  cells({ id, figures, members }: Found, rank: number, before: Cell[] = []): Cell[] {
    const { file, schema } = this;
    const cells = before.slice();
    cells.push(toCell(String(rank + 1)), ...figureCells(file, schema.figures, figures));
    for (const way of members?.slice(0, this.members.length) ?? []) {
      cells.push(toCell(formatFigure(file.metric, schema.figures[0].unit, way)));
    }
    cells.push(...(this.known[id] ??= this.own(id)));
    return cells;
  }

  private own(id: number): Cell[] {
    const { file } = this;
    const texts = this.shown.map((column) => file.columns.text(id, column));
    return [...texts, formatPosition(file.metric, file.position(id)), String(id)].map(toCell);
  }
}

/** One table for all rows of --from, in which each line starts with what its row is known by. */
class RowsTable {
  /** The header and the first rows. */
  readonly opening: string;
  private readonly from: PointFile;
  private readonly fromColumns: string[];
  private readonly places: PlaceColumns;
  private readonly grid: Grid;

  constructor(
    private readonly schema: Schema,
    view: View,
    first: RowAnswer[],
  ) {
    const from = (this.from = view.from!);
    this.fromColumns = from.columns.telling(
      from.columns.usual().slice(0, 1),
      first.map(({ row }) => row),
    );
    this.places = new PlaceColumns(
      schema,
      view,
      first.flatMap(({ answer }) => answer.groups),
    );
    const headings = this.fromColumns.length > 0 ? this.fromColumns : [from.axes.join()];
    this.grid = new Grid([
      ...headings.map((heading, i) => text(i === 0 ? `from ${heading}` : heading)),
      ...labelsOf(schema.groupFigures ?? []).map(numeric),
      ...this.places.columns,
    ]);
    const lines = this.lines(first);
    this.opening = this.grid.header() + lines;
  }

  lines(block: RowAnswer[]): string {
    const { from, fromColumns, schema } = this;
    const rows: Cell[][] = [];
    for (const { row, answer } of block) {
      const own = fromColumns.map((column) => toCell(from.columns.text(row, column)));
      if (own.length === 0) own.push(toCell(formatPosition(from.metric, from.position(row))));
      if (answer.groups.length === 0) rows.push([...own, toCell('-')]);
      for (const { places, figures = [] } of answer.groups) {
        const before = [...own, ...figureCells(from, schema.groupFigures ?? [], figures)];
        places.forEach((found, i) => rows.push(this.places.cells(found, i, before)));
      }
    }
    return this.grid.makeRoomFor(rows).lines(rows);
  }
}

function labelsOf(figures: Figure[]): string[] {
  return figures.flatMap(({ label }) => label ?? []);
}

function figureCells({ metric }: PointFile, figures: Figure[], values: number[]): Cell[] {
  const cells: Cell[] = [];
  figures.forEach(({ label, unit }, i) => label && cells.push(toCell(formatFigure(metric, unit, values[i]))));
  return cells;
}

/** A line for each member, with a column for each of the best places. */
function listMembers({ groups, schema }: WholeAnswer, members: Given[], view: View): string {
  const best = groups[0].places.slice(0, MOST_PLACES_COMPARED);
  const format = (way: number): string => formatFigure(view.places.file.metric, schema.figures[0].unit, way);
  const rows = members
    .slice(0, MOST_MEMBERS_LISTED)
    .map(({ label }, i) => [label, ...best.map((found) => format(found.members![i]))].map(toCell));
  const grid = new Grid([text('member'), ...best.map((_, i) => numeric(`to #${i + 1}`))]).makeRoomFor(rows);
  const more = members.length - rows.length;
  return `\n${grid.header()}${grid.lines(rows)}${more > 0 ? `and ${counted(more, 'more member')}, which --format csv lists\n` : ''}`;
}
