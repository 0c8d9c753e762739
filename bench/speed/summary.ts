// Turns a row's rounds into medians, and into text for the terminal.
import { duration, figure } from '../support/report.js';
import type { Round, Row } from './row.js';

export interface Outcome {
  row: Row;
  rounds: Round[];
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function timesOf({ row, rounds }: Outcome, contender: string): number[] {
  return rounds.map((round) => round[contender][row.statistic ?? 'mean']);
}

/** The median over the rounds, in milliseconds. */
export function timeOf(outcome: Outcome, contender: string): number {
  return median(timesOf(outcome, contender));
}

export function factOf({ rounds }: Outcome, contender: string, fact: string): number {
  return rounds[0][contender][fact];
}

/** The ratio of two medians as they are shown, so that it follows from the times beside it. */
export function speedUp(outcome: Outcome, other: string, ours = 'ours'): number {
  const shown = (contender: string): number => Number(timeOf(outcome, contender).toPrecision(3));
  return shown(other) / shown(ours);
}

export function ratio(value: number): string {
  return `${value.toLocaleString('en-US', { maximumSignificantDigits: 2 })}×`;
}

export function fastestPeer(outcome: Outcome): string | undefined {
  const peers = Object.keys(outcome.row.contenders).filter((name) => name !== 'ours' && name !== 'twin');
  return peers.sort((a, b) => timeOf(outcome, a) - timeOf(outcome, b))[0];
}

/** A line for each contender: its time ± the median deviation, how many times ours that is, and its facts. */
export function toText(outcome: Outcome): string {
  const { contenders, facts = [] } = outcome.row;
  const lines = Object.keys(contenders).map((name) => {
    const time = timeOf(outcome, name);
    const deviation = median(timesOf(outcome, name).map((round) => Math.abs(round / time - 1)));
    const known = facts.filter((fact) => factOf(outcome, name, fact) !== undefined);
    return [
      `    ${name.padEnd(18)}${duration(time).padStart(9)}`,
      `±${Math.ceil(100 * deviation)}%`.padEnd(4),
      (name === 'ours' ? '' : ratio(speedUp(outcome, name))).padStart(6),
      known.map((fact) => `${figure(factOf(outcome, name, fact))} ${fact}`).join(', '),
    ].join('  ');
  });
  return lines.map((line) => line.trimEnd()).join('\n');
}
