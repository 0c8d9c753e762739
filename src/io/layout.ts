// Chooses the columns that hold the positions, and refuses where two choices are equally good.
import { type AxisName, axisName, firstAxisOfPair, isPositionName, wordsOf } from './column-names.js';
import { reprojectWithGdal } from './conversions.js';
import { readGeometry, splitPair } from './geometry.js';
import { badFile, quote, quoteAll } from './messages.js';
import { oneColumn, statesItsOrder } from './one-column.js';
import { didYouMean } from './suggest.js';
import { systemOfValue } from './systems.js';
import { textOf, twoColumns } from './two-columns.js';
import type { Layout, Located, ParseOptions, Reading, Row, Sample } from './types.js';

/** How far a candidate is trusted; lower is better. */
const RANK = { first: 0, degrees: 1, qualified: 2, geometry: 3, pair: 4, everyday: 5, xy: 5, projected: 6, vague: 7 };
/** Bounds the work on a file with thousands of look-alike columns. */
const MOST_CANDIDATES = 12;
const SAME_PLACE_DEGREES = 1e-5;

export interface Candidate {
  /** The columns that name it. */
  columns: number[];
  rank: number;
  /** The rows of the sample in which it finds a position. */
  readable: number;
  layout: Layout;
}

type NamedColumn = AxisName & { column: number };

/** The ways to read a sample, the best first. */
export function candidatesFor(sample: Sample, options: ParseOptions): Candidate[] {
  const offer = (columns: number[], rank: number, layout: Layout): Candidate => {
    return { columns, rank, layout, readable: sample.rows.filter((row) => isReadable(layout, row)).length };
  };
  const offerTwo = (x: number, y: number, rank: number): Candidate =>
    offer([x, y], rank, twoColumns(sample, x, y, options));

  if (options.x !== undefined || options.y !== undefined) {
    const [x, y] = [options.x, options.y].map((name) => (name === undefined ? name : findColumn(sample.names, name)));
    if (x === -1 || y === -1) return [];
    if (x !== undefined && y !== undefined && x !== y) return [offerTwo(x, y, RANK.first)];
    const column = (x ?? y) as number;
    const first = x === y ? undefined : x === undefined ? 'y' : 'x';
    return [offer([column], RANK.first, oneColumn(sample, column, options, first))];
  }

  const pairs = namedPairs(sample.names, options).map(([x, y, rank]) => offerTwo(x, y, rank));
  const singles = positionColumns(sample).map(([at, rank]) => offer([at], rank, oneColumn(sample, at, options)));
  return [...pairs, ...singles].sort(compareCandidates);
}

/** A value with two readings throws, but should stop the read only if its columns are the ones chosen. */
function isReadable(layout: Layout, row: Row): boolean {
  try {
    return typeof layout.locate(row) !== 'string';
  } catch {
    return true;
  }
}

export function compareCandidates(a: Candidate, b: Candidate): number {
  return Math.sign(b.readable) - Math.sign(a.readable) || a.rank - b.rank;
}

export function chooseLayout(sample: Sample, { options, notes }: Reading): Layout {
  const [best, ...others] = candidatesFor(sample, options);
  if (!best) throw badFile(noColumnsMessage(sample.names, options));
  const label = ({ columns }: Candidate): string => columns.map((column) => quote(sample.names[column])).join(' and ');
  const { layout } = best;
  if (best.readable === 0 && sample.rows.length > 0 && (options.x === undefined) !== (options.y === undefined)) {
    throw badFile(`The column ${label(best)} does not hold whole positions. Set both the \`x\` and \`y\` options.`);
  }

  const rivals = others.filter((other) => other.readable > 0 || best.readable === 0);
  const tie = rivals.find((rival) => rival.rank === best.rank && !agree(layout, rival.layout, sample.rows));
  if (tie) {
    throw badFile(
      `The positions may be in ${label(best)}, or in ${label(tie)}. Choose with the \`x\` and \`y\` options, by name or number.`,
    );
  }
  if (others.some(({ rank, readable }) => rank < best.rank || (rank > best.rank && readable > 0))) {
    notes.push(`The positions were taken from ${label(best)}. The \`x\` and \`y\` options choose other columns.`);
  }
  if (!options.metric && best.columns.length === 2) confirmMetric(sample, best, label(best), notes);
  notes.push(...layout.notes);
  return layout;
}

/** Small planar numbers look just like degrees, so names that leave the metric open get a word. */
function confirmMetric({ names, rows }: Sample, { columns }: Candidate, label: string, notes: string[]): void {
  const meanings = columns.map((column) => axisName(names[column]));
  if (meanings.some((name) => name?.family === 'projected')) {
    const cure = reprojectWithGdal(columns.map((column) => names[column]));
    throw badFile(`The columns ${label} hold projected coordinates. Set the \`metric\` option to planar. Or ${cure}`);
  }
  const mayBeSizes = meanings[0]?.family === 'everyday' && !rows.some((row) => /[.,°]/.test(textOf(row[columns[0]])));
  if (mayBeSizes || meanings.every((name) => name?.family === 'xy' && !name.plain)) {
    notes.push(`The columns ${label} were read as degrees. If they are not, set the \`metric\` option to planar.`);
  }
}

/** A column by its exact name, its name in another case or spelling, or its number from 1. Else -1. */
export function findColumn(names: string[], wanted: string | number): number {
  if (typeof wanted === 'string') {
    if (names.includes(wanted)) return names.indexOf(wanted);
    const words = wordsOf(wanted).join('');
    const alike = [...names.keys()].filter((column) => words && wordsOf(names[column]).join('') === words);
    if (alike.length === 1) return alike[0];
  }
  return Number(wanted) - 1 in names ? Number(wanted) - 1 : -1;
}

function namedPairs(names: string[], { metric }: ParseOptions): [x: number, y: number, rank: number][] {
  const named = names.flatMap((name, column) => {
    const meaning = axisName(name);
    return meaning ? [{ ...meaning, column }] : [];
  });
  const pairs = [...new Set(named.map(({ family }) => family))].flatMap((family) => {
    const [xs, ys] = ['x', 'y'].map((axis) => wholeAngles(named.filter((c) => c.family === family && c.axis === axis)));
    const all = xs.flatMap((x) => ys.map((y) => [x, y]));
    return all.length === 1 && family !== 'glued' ? all : all.filter(([x, y]) => x.qualifier === y.qualifier);
  });
  return pairs.slice(0, MOST_CANDIDATES).map(([x, y]) => {
    const qualified = x.qualifier !== '' || y.qualifier !== '';
    if (x.family === 'degrees') return [x.column, y.column, qualified ? RANK.qualified : RANK.degrees];
    if (x.family === 'glued') return [x.column, y.column, RANK.qualified];
    if (x.family === 'xy' && qualified) return [x.column, y.column, RANK.projected];
    return [x.column, y.column, metric === 'planar' && x.family !== 'everyday' ? RANK.first : RANK[x.family]];
  });
}

/** Leaves out minutes and seconds. Alone, "Latitude (S)" is south, not seconds. */
function wholeAngles(columns: NamedColumn[]): NamedColumn[] {
  const whole = columns.filter(({ piece }) => !piece);
  return (whole.length > 0 ? whole : columns.filter(({ reversed }) => reversed)).slice(0, MOST_CANDIDATES);
}

function positionColumns({ names, rows }: Sample): [column: number, rank: number][] {
  const found: [number, number][] = [];
  for (let column = 0; column < names.length && found.length < MOST_CANDIDATES; column++) {
    const values = rows.map((row) => row[column]);
    if (values.some((value) => systemOfValue(value)?.kind === 'projected')) found.push([column, RANK.projected]);
    else if (values.some((value) => statesItsOrder(value) || readGeometry(value))) found.push([column, RANK.geometry]);
    else if (firstAxisOfPair(names[column])) found.push([column, RANK.pair]);
    else if (isPositionName(names[column]) && values.some(isClearPair)) found.push([column, RANK.vague]);
  }
  return found;
}

/** Under a name such as "position", "12,5" or "3/4" is more likely one number than two. */
function isClearPair(value: unknown): boolean {
  const isNumber = (part: unknown): boolean => typeof part === 'number' || /^[-+\d]/.test(part as string);
  const parts = splitPair(value)?.filter((part) => typeof part !== 'object');
  return (
    !!parts && parts.length >= 2 && parts.every(isNumber) && !(typeof value === 'string' && /^-?\d+\D\d+$/.test(value))
  );
}

/** Whether two layouts put the same rows in the same places, as a repeated column does. */
function agree(a: Layout, b: Layout, rows: Row[]): boolean {
  const same = (one: Located, other: Located): boolean =>
    typeof one === 'string' || typeof other === 'string'
      ? typeof one === typeof other
      : one.length === other.length && one.every((value, i) => Math.abs(value - other[i]) <= SAME_PLACE_DEGREES);
  const shown = rows.some((row) => typeof a.locate(row) !== 'string');
  return shown && a.metric === b.metric && rows.every((row) => same(a.locate(row), b.locate(row)));
}

function noColumnsMessage(names: string[], options: ParseOptions): string {
  const wanted = [options.x, options.y].find((name) => name !== undefined && findColumn(names, name) === -1);
  if (wanted !== undefined) {
    return `The file has no column ${quote(wanted)}.${didYouMean(String(wanted), names)} It has ${quoteAll(names)}.`;
  }
  return (
    `None of the columns ${quoteAll(names)} looks like a position. ` +
    'Set the `x` and `y` options to the longitude and latitude columns, by name or by number from 1.'
  );
}
