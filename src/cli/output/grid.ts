// Text in aligned columns.
import { fit, plainText } from '../terminal.js';

const WIDEST_CELL = 48;
const GAP = 2;
/** By their length, up to that between two empty cells of the widest columns. */
const SPACES = Array.from({ length: 2 * WIDEST_CELL + GAP + 1 }, (_, length) => ' '.repeat(length));

export interface Column {
  heading: string;
  isNumeric: boolean;
}

export type Cell = ReturnType<typeof fit>;

export function toCell(text: string): Cell {
  return fit(plainText(text), WIDEST_CELL);
}

/** Its columns only ever widen, so a long table can be written a part at a time. */
export class Grid {
  private readonly widths: number[];

  constructor(private readonly columns: Column[]) {
    this.widths = columns.map(({ heading }) => toCell(heading).width);
  }

  makeRoomFor(rows: Cell[][]): this {
    const { widths } = this;
    for (const cells of rows) for (let i = 0; i < cells.length; i++) widths[i] = Math.max(widths[i], cells[i].width);
    return this;
  }

  header(): string {
    return this.lines([this.columns.map(({ heading }) => toCell(heading))]);
  }

  /** A row may end early. */
  lines(rows: Cell[][]): string {
    let text = '';
    for (const cells of rows) {
      let gap = 0;
      for (let i = 0; i < cells.length; i++) {
        const padding = this.widths[i] - cells[i].width;
        const before = this.columns[i].isNumeric ? padding : 0;
        text += SPACES[gap + before] + cells[i].text;
        gap = padding - before + GAP;
      }
      text += '\n';
    }
    return text;
  }
}
