// Positions that stand whole in one column.
import { firstAxisOfPair } from './column-names.js';
import { axisOfHemisphere, isBlank, readGeometry, splitPair } from './geometry.js';
import { quote } from './messages.js';
import { type Axis, parseDegrees } from './numbers.js';
import { checkSystem, systemNotes, systemOfValue } from './systems.js';
import { coordinateParser } from './two-columns.js';
import type { Layout, ParseOptions, Sample } from './types.js';

/** `statedFirst` is the order of a bare pair, if the caller knows it. */
export function oneColumn(sample: Sample, column: number, options: ParseOptions, statedFirst?: Axis): Layout {
  const name = sample.names[column];
  const metric = options.metric ?? 'geo';
  const values = sample.rows
    .map((row) => row[column])
    .filter((value) => readGeometry(value) === undefined && !statesItsOrder(value));
  const pairs = values.map(splitPair).filter((pair) => pair !== undefined);
  const knownFirst = statedFirst ?? firstAxisOfPair(name) ?? (metric === 'planar' ? 'x' : undefined);
  const first = knownFirst ?? usualFirst(pairs, values.some(Array.isArray));
  const parse = coordinateParser(metric, pairs.flat(), options);
  const [order, option] = first === 'x' ? ['longitude, latitude', 'y'] : ['latitude, longitude', 'x'];
  const note = `The column ${quote(name)} was read as ${order}. For the other order, name it in the \`${option}\` option alone.`;
  const system = sample.rows.map((row) => systemOfValue(row[column])).find(Boolean);
  const empty = `${quote(name)} is empty`;

  return {
    columns: [column],
    metric,
    notes: [...(knownFirst || pairs.length === 0 ? [] : [note]), ...systemNotes(system, options)],
    locate(row) {
      const value = row[column];
      if (isBlank(value)) return empty;
      const geometry = readGeometry(value, options);
      if (geometry !== undefined) return checkSystem(geometry, systemOfValue(value), options, name);
      const pair = splitPair(value) ?? [];
      const xAt = (axisOfHemisphere(pair[0]) ?? first) === 'x' ? 0 : 1;
      const position = [parse(pair[xAt], 'x'), parse(pair[1 - xAt], 'y')];
      return position.some(Number.isNaN) ? `${quote(name)} is ${quote(value)}, which is not a position` : position;
    },
  };
}

/** Whether a value is a position that needs no column name to be understood. */
export function statesItsOrder(value: unknown): boolean {
  if (Array.isArray(readGeometry(value))) return true;
  const pair = splitPair(value);
  if (!pair?.every((part) => typeof part === 'string' && /\d[.,°:' ]+\d|°/.test(part))) return false;
  const axes = pair.map(axisOfHemisphere);
  return axes[0] !== axes[1] && axes.every((axis, i) => axis && !Number.isNaN(parseDegrees(pair[i] as string, axis)));
}

/** People write latitude first, and JSON lists longitude first, unless the numbers rule that out. */
function usualFirst(pairs: unknown[][], inLists: boolean): Axis {
  const [firstBeyond, secondBeyond] = [0, 1].map(
    (i) => pairs.filter(({ [i]: part }) => Math.abs(degreesOf(part)) > 90).length * 4 > pairs.length,
  );
  if (firstBeyond !== secondBeyond) return firstBeyond ? 'x' : 'y';
  return inLists ? 'x' : 'y';
}

function degreesOf(part: unknown): number {
  return typeof part === 'number' ? part : typeof part === 'string' ? parseDegrees(part, 'x') : NaN;
}
