// Positions whose x and y stand in columns of their own.
import { axisName, isHemisphereName } from './column-names.js';
import { isBlank } from './geometry.js';
import { badFile, quote } from './messages.js';
import { type Axis, decimalMarkOf, parseDegrees, parseNumber, tidy, TWO_READINGS } from './numbers.js';
import type { Layout, ParseOptions, Row, Sample } from './types.js';

/** Reads one coordinate. Gives NaN where the value is none. */
type CoordinateParser = (value: unknown, axis: Axis) => number;

/** The columns of one coordinate: mostly one, or degrees, minutes, seconds and hemisphere. */
interface Coordinate {
  columns: number[];
  notes: string[];
  text(row: Row): unknown;
}

const HEMISPHERES = { x: /^(?:[EW]|east|west)$/i, y: /^(?:[NS]|north|south)$/i };

export function twoColumns(sample: Sample, xColumn: number, yColumn: number, options: ParseOptions): Layout {
  const { names, rows } = sample;
  const plain = [xColumn, yColumn].every((column) => axisName(names[column])?.plain);
  const metric = options.metric ?? (plain ? 'planar' : 'geo');
  const [x, y] =
    metric === 'geo' ? angles(sample, xColumn, yColumn) : [xColumn, yColumn].map((column) => single(column));
  const values = rows.flatMap((row) => [row[xColumn], row[yColumn]]);
  const parse = coordinateParser(metric, values, options);
  const complaint = (column: number, value: unknown): string =>
    `${quote(names[column])} is ${isBlank(value) ? 'empty' : `${quote(value)}, which is not a coordinate`}`;
  const [xEmpty, yEmpty] = [complaint(xColumn, ''), complaint(yColumn, '')];

  return {
    columns: [...x.columns, ...y.columns],
    metric,
    notes: [...x.notes, ...y.notes, ...(metric === 'geo' ? splitDecimalNotes(sample, xColumn, yColumn) : [])],
    locate(row) {
      const xText = x.text(row);
      const yText = y.text(row);
      if (isBlank(xText)) return xEmpty;
      if (isBlank(yText)) return yEmpty;
      const position = [parse(xText, 'x'), parse(yText, 'y')];
      if (Number.isNaN(position[0])) return complaint(xColumn, xText);
      return Number.isNaN(position[1]) ? complaint(yColumn, yText) : position;
    },
  };
}

/** Under `lat,lon,a,b`, the row `48,85,2,35` may be four whole numbers, or two with decimal commas and no quotes. */
function splitDecimalNotes({ rows, separator }: Sample, xColumn: number, yColumn: number): string[] {
  const first = Math.min(xColumn, yColumn);
  const isSplit = (row: Row): boolean => /^-?\d+;\d+;-?\d+;\d+$/.test(row.slice(first, first + 4).join(';'));
  if (separator !== ',' || Math.abs(xColumn - yColumn) !== 1 || rows.length === 0 || !rows.every(isSplit)) return [];
  return ['The coordinates were read as whole degrees. If they have decimal commas, put them in quotes.'];
}

/** `values` are some of the file's coordinates, which may reveal its decimal mark. */
export function coordinateParser(metric: Layout['metric'], values: unknown[], options: ParseOptions): CoordinateParser {
  const parseText = metric === 'geo' ? parseDegrees : planarParser(values, options);
  return (value, axis) =>
    typeof value === 'string' ? parseText(value, axis) : typeof value === 'number' ? value : NaN;
}

function planarParser(values: unknown[], options: ParseOptions): (text: string) => number {
  const marks = new Set(values.map((value) => (typeof value === 'string' ? decimalMarkOf(tidy(value)) : undefined)));
  const shown = marks.has('.') === marks.has(',') ? undefined : marks.has('.') ? '.' : ',';
  const decimal = options.decimal ?? shown;
  return (text) => {
    if (!decimal && text.includes(',') && TWO_READINGS.test(tidy(text))) {
      throw badFile(
        `The comma in ${quote(text)} may mark decimals or thousands. Set the \`decimal\` option to "," or ".".`,
      );
    }
    return parseNumber(text, decimal ?? '.');
  };
}

function single(column: number): Coordinate {
  return { columns: [column], notes: [], text: (row) => row[column] };
}

function angles(sample: Sample, xColumn: number, yColumn: number): Coordinate[] {
  const pieces = { x: piecesOf(sample, xColumn), y: piecesOf(sample, yColumn) };
  const letters = { x: letterColumns(sample, 'x', xColumn), y: letterColumns(sample, 'y', yColumn) };
  const follows = (axis: Axis): number | undefined => letters[axis].find((c) => c === Math.max(...pieces[axis]) + 1);
  // A lone column of S may be a size, so without a telling name both coordinates must be followed by letters.
  const bothFollowed = follows('x') !== undefined && follows('y') !== undefined;
  const meanings = { x: axisName(sample.names[xColumn]), y: axisName(sample.names[yColumn]) };
  // In "s_lat" beside "s_lon", the letter is not south.
  const sharedLetter = meanings.x?.qualifier.length === 1 && meanings.x.qualifier === meanings.y?.qualifier;

  return (['x', 'y'] as const).map((axis) => {
    const named = letters[axis].find((column) => isHemisphereName(sample.names[column], axis));
    const hemisphere = bothFollowed ? follows(axis) : named;
    if (hemisphere !== undefined || pieces[axis].length > 1) return joined(sample, pieces[axis], hemisphere);
    const [column] = pieces[axis];
    if (meanings[axis]?.exponent) return scaled(sample, column, meanings[axis].exponent);
    return meanings[axis]?.reversed && !sharedLetter ? reversed(sample, column, axis) : single(column);
  });
}

/** A column of whole degrees with its minutes and seconds, or else the column alone. */
function piecesOf({ names, rows }: Sample, column: number): number[] {
  const whole = axisName(names[column]);
  if (!whole || rows.some((row) => /\d[.,]\d*[1-9]/.test(textOf(row[column])))) return [column];
  const [minutes, seconds] = ['minutes', 'seconds'].map((piece) =>
    columnsNear(names, column).find((other) => {
      const part = axisName(names[other]);
      return part?.piece === piece && part.axis === whole.axis && part.qualifier === whole.qualifier;
    }),
  );
  return minutes === undefined ? [column] : seconds === undefined ? [column, minutes] : [column, minutes, seconds];
}

/** The columns that hold hemispheres wherever `column` holds a number. */
function letterColumns({ names, rows }: Sample, axis: Axis, column: number): number[] {
  const numbered = rows.filter((row) => /\d/.test(textOf(row[column])));
  const holdsLetters = (other: number): boolean =>
    2 * numbered.filter((row) => HEMISPHERES[axis].test(textOf(row[other]))).length > numbered.length;
  return columnsNear(names, column).filter(holdsLetters);
}

/** Where the other parts of a coordinate may be, the nearest first. */
function columnsNear(names: string[], column: number): number[] {
  return [1, 2, 3, 4, 5, 6].flatMap((step) => [column + step, column - step]).filter((other) => other in names);
}

function joined({ names }: Sample, pieces: number[], hemisphere: number | undefined): Coordinate {
  const columns = hemisphere === undefined ? pieces : [...pieces, hemisphere];
  return {
    columns,
    notes: [`The columns ${columns.map((column) => quote(names[column])).join(', ')} were read as one angle.`],
    text(row) {
      if (isBlank(row[pieces[0]])) return '';
      const angle = pieces.map((column) => textOf(row[column]) || '0').join(' ');
      if (hemisphere === undefined) return angle;
      return `${angle} ${textOf(row[hemisphere]).replace(/^(?:(n)orth|(s)outh|(e)ast|(w)est)$/i, '$1$2$3$4') || '?'}`;
    },
  };
}

/** Whole numbers of 10⁻⁷ degrees and the like. A column that has fractions was converted already. */
function scaled({ names, rows }: Sample, column: number, exponent: number): Coordinate {
  if (rows.some((row) => /^-?\d{1,3}[.,]\d*[1-9]\d*$/.test(textOf(row[column])))) return single(column);
  const scale = 10 ** exponent;
  return {
    columns: [column],
    notes: [`The column ${quote(names[column])} was read as degrees times ${scale.toLocaleString('en')}.`],
    text(row) {
      const value = parseNumber(textOf(row[column]), '.');
      if (Number.isNaN(value)) return row[column];
      // Some of Google's exports have negative numbers as unsigned 32-bit ones.
      return (value >= 2 ** 31 ? value - 2 ** 32 : value) / scale;
    },
  };
}

/** Under "Longitude (°W)" writers put both 73.5 and -73.5 for the same place, so only a mix of signs is unclear. */
function reversed({ names }: Sample, column: number, axis: Axis): Coordinate {
  const [letter, direction] = axis === 'x' ? ['W', 'west'] : ['S', 'south'];
  let firstSign = 0;
  return {
    columns: [column],
    notes: [`The column ${quote(names[column])} was read as degrees ${direction}.`],
    text(row) {
      const text = textOf(row[column]);
      const value = /[NSEW]/i.test(text) ? NaN : parseDegrees(text, axis);
      if (!value) return text;
      firstSign ||= Math.sign(value);
      if (Math.sign(value) === firstSign) return `${Math.abs(value)} ${letter}`;
      throw badFile(
        `The column ${quote(names[column])} counts ${direction} but has both signs. Rename it, and make ${direction} negative.`,
      );
    },
  };
}

export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
