// Splits delimited text into rows of trimmed cells. The only file that knows papaparse.
import Papa from 'papaparse';
import { MAX_COLUMNS } from './limits.js';

const LINES_COMPARED = 50;

export const SPACES = ' ';
export const SEPARATORS = [',', ';', '\t', '|', SPACES];

/** Returns whether to go on. In a `broken` row a quote is not closed where it should be, and has swallowed fields. */
type RowVisitor = (cells: string[], number: number, broken: boolean) => boolean;

/** Visits every row, blank ones too. */
export function forEachRow(text: string, separator: string, visit: RowVisitor): void {
  const holdsFields = (cell: string): boolean => cell.includes('\n') || cell.includes(separator);
  let number = 0;
  const trimmed = separator === SPACES ? singleSpaced(text) : withoutSpacesBeforeQuotes(text, separator);
  const mayCutWkt = separator === ';' && /SRID=\d+;/i.test(text);
  Papa.parse<string[]>(trimmed, {
    delimiter: separator,
    newline: '\n',
    // The fast mode splits all lines at once: it is slower, and needs more memory.
    fastMode: false,
    quoteChar: quotesAreText(trimmed, separator) ? '\uffff' : '"',
    step({ data: cells, errors }, parser) {
      const unclosed = errors.length > 0 && errors[errors.length - 1].code === 'MissingQuotes';
      const broken = unclosed || (errors.length > 0 && cells.some(holdsFields));
      for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
      if (!visit(mayCutWkt ? withWholeWkt(cells) : cells, ++number, broken)) parser.abort();
    },
  });
}

/** The semicolon of SRID=3857;POINT(1 2) parts no cells. Cut there, the point would lose its system and pass for degrees. */
function withWholeWkt(cells: string[]): string[] {
  const whole: string[] = [];
  for (let i = 0; i < cells.length; i++) {
    const isCut = i > 0 && /SRID=\d+$/i.test(cells[i - 1]) && /^(?:MULTI|POINT|LINE|POLYGON|GEOMETRY)/i.test(cells[i]);
    whole.push(isCut ? `${whole.pop()};${cells[i]}` : cells[i]);
  }
  return whole;
}

/** papaparse takes a quote for plain text unless it is a field's first character. */
function withoutSpacesBeforeQuotes(text: string, separator: string): string {
  if (!new RegExp(`[${separator}\n] +"`).test(text)) return text;
  // A match ends at the field's last quote, so spaces inside a field are left alone.
  return text.replace(new RegExp(`(^|[${separator}\n]) *("[^"]*(?:""[^"]*){0,1000}")`, 'g'), '$1$2');
}

function singleSpaced(text: string): string {
  return text.replace(/("[^"\n]*")|[ \t]{2,}|\t/g, (_, quoted?: string) => quoted ?? ' ').replace(/^ | $/gm, '');
}

/** Many files with tabs or bars never quote, and so may hold a field such as "Joe's" Diner, or "Ulm with no end. */
function quotesAreText(text: string, separator: string): boolean {
  if (separator !== '\t' && separator !== '|') return false;
  if (separator === '\t' && /[\t\n]"[^"\t\n]+" *[^"\t\n ]/.test(text)) return true;
  const plain = `[^"${separator}\n]*`;
  const unclosed = new RegExp(`(?:^|[${separator}\n])"(?=${plain}(?:""${plain}){0,100}(?:[${separator}\n]|$))`).exec(
    text,
  );
  if (!unclosed) return false;
  const opening = text.indexOf('"', unclosed.index);
  const widthsOf = (lines: string): number[] =>
    lines
      .split('\n', LINES_COMPARED)
      .flatMap((line) => (line === '' ? [] : [line.split(separator, MAX_COLUMNS + 1).length]));
  const first = widthsOf(text).sort((a, b) => a - b);
  const around = widthsOf(text.slice(text.lastIndexOf('\n', opening) + 1)).slice(0, 2);
  // A separator or a line end that really is in quotes makes the lines unequal.
  const isUsual = (width: number): boolean => width === first[first.length >> 1];
  const quoted = quotedField(text, opening, separator);
  if (quoted === undefined) return around.every(isUsual);
  // The quote that seems to close it is a stray one too, if a row's coordinates stand between the two.
  return [...first, ...around].every(isUsual) && quoted.split(/\d[.,]\d/, 3).length === 3;
}

/** What stands between a quote and the next, if that one ends a field. */
function quotedField(text: string, opening: number, separator: string): string | undefined {
  let at = text.indexOf('"', opening + 1);
  while (at !== -1 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at !== -1 && [separator, '\n', ' ', undefined].includes(text[at + 1])
    ? text.slice(opening + 1, at)
    : undefined;
}
