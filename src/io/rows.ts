// Splits delimited text into rows of trimmed cells. The only file that knows papaparse.
import Papa from 'papaparse';

export const SPACES = ' ';
export const SEPARATORS = [',', ';', '\t', '|', SPACES];

/** Returns whether to go on. In a `broken` row a quote is not closed where it should be, and has swallowed fields. */
type RowVisitor = (cells: string[], number: number, broken: boolean) => boolean;

/** Visits every row, blank ones too. */
export function forEachRow(text: string, separator: string, visit: RowVisitor): void {
  const holdsFields = (cell: string): boolean => cell.includes('\n') || cell.includes(separator);
  let number = 0;
  Papa.parse<string[]>(separator === SPACES ? singleSpaced(text) : withoutSpacesBeforeQuotes(text, separator), {
    delimiter: separator,
    newline: '\n',
    // The fast mode splits all lines at once: it is slower, and needs more memory.
    fastMode: false,
    quoteChar: separator === '\t' && hasBareQuotes(text) ? '\uffff' : '"',
    step({ data: cells, errors }, parser) {
      const unclosed = errors.length > 0 && errors[errors.length - 1].code === 'MissingQuotes';
      const broken = unclosed || (errors.length > 0 && cells.some(holdsFields));
      for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
      if (!visit(cells, ++number, broken)) parser.abort();
    },
  });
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

/** Many tab-separated files never quote, and so may hold a field such as "Joe's" Diner. */
function hasBareQuotes(text: string): boolean {
  return /[\t\n]"[^"\t\n]+" *[^"\t\n ]/.test(text);
}
