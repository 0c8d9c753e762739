// Turns a row's rounds into medians with their spread, and into text.
import { duration, figure, table } from '../support/report.js';
import { speedUp, type Figure, type Round, type Row } from './row.js';

export interface Outcome {
  row: Row;
  rounds: Round[];
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function valueOf({ of }: Figure, rounds: Round[]): number {
  return median(rounds.map(of));
}

export function timeOf(contender: string, rounds: Round[]): number {
  return median(rounds.map((round) => round[contender].mean));
}

export function peersOf(row: Row): string[] {
  return Object.keys(row.contenders).filter((name) => name !== 'ours' && name !== 'twin');
}

/** The median and the median deviation from it, such as "4.2× flatbush ±3%". */
function withSpread(measured: Figure, rounds: Round[], unit = measured.unit): string {
  const middle = valueOf(measured, rounds);
  const deviation = median(rounds.map((round) => Math.abs(measured.of(round) / middle - 1)));
  return `${figure(middle)}${unit}${deviation > 0 ? ` ±${Math.ceil(100 * deviation)}%` : ''}`;
}

function isMissed(measured: Figure, rounds: Round[]): boolean {
  const { atLeast = -Infinity, atMost = Infinity } = measured;
  const value = valueOf(measured, rounds);
  return !(value >= atLeast && value <= atMost);
}

function target(measured: Figure, rounds: Round[]): string {
  const { atLeast, atMost } = measured;
  if (atLeast === undefined && atMost === undefined) return '';
  const limit = atLeast === undefined ? `≤ ${figure(atMost!)}` : `≥ ${figure(atLeast)}`;
  return isMissed(measured, rounds) ? `${limit} **missed**` : limit;
}

/** A contender's time, and how many times as fast we are. */
function beside(contender: string, rounds: Round[]): string {
  return `${duration(timeOf(contender, rounds))} (${withSpread(speedUp(contender), rounds, '×')})`;
}

/** A line for each figure. The first also has the row's name and times. */
function lines({ row, rounds }: Outcome): string[][] {
  const { ours, twin } = row.contenders as Partial<Row['contenders']>;
  const peers = peersOf(row).map((peer) => `${peer} ${beside(peer, rounds)}`);
  const times = [ours ? duration(timeOf('ours', rounds)) : '', twin ? beside('twin', rounds) : '', peers.join(', ')];
  return row.figures.map((measured, i) => {
    const result = [withSpread(measured, rounds), target(measured, rounds)];
    return i === 0 ? [row.name, ...result, ...times] : ['', ...result, '', '', ''];
  });
}

export function toTable(outcomes: Outcome[]): string {
  return table(['Workload', 'Result', 'Target', 'Time', 'TypeScript twin', 'Others'], outcomes.flatMap(lines));
}

/** A row for the terminal, where the table would be too wide. */
export function toText(outcome: Outcome): string {
  const all = lines(outcome);
  const [, , , ours, twin, peers] = all[0];
  const results = all.map(([, result, limit]) =>
    limit ? `${result}, target ${limit.replace('**missed**', 'MISSED')}` : result,
  );
  const times = [ours, twin && `twin ${twin}`, peers].filter(Boolean).join(', ');
  return [...results, times]
    .filter(Boolean)
    .map((line) => `    ${line}`)
    .join('\n');
}

export function missesOf({ row, rounds }: Outcome): string[] {
  return row.figures
    .filter((measured) => isMissed(measured, rounds))
    .map((measured) => `${row.name}: ${withSpread(measured, rounds)}`);
}
