// The chart of the performance page: a line of dots for each row.
import { duration } from '../support/report.js';
import { COLORS, element, logAxis, picture, text } from '../support/svg.js';
import { fastestPeer, ratio, speedUp, timeOf, type Outcome } from './summary.js';

interface Line {
  name: string;
  /** WebAssembly, the twin and the peer if there is one, in that order. */
  values: number[];
  note: string;
}

interface Plot {
  title: string;
  lines: Line[];
  axis: { ticks: number[]; at(value: number): number };
  formatTick(value: number): string;
}

const WIDTH = 900;
const [LEFT, RIGHT] = [370, 770];
const [LINE, HEADING] = [20, 56];
const SERIES = [
  { name: 'WebAssembly', color: COLORS[1] },
  { name: 'TypeScript', color: COLORS[0] },
  { name: 'the fastest peer, or a search by hand', color: COLORS[6] },
];

function speedUps(outcomes: Outcome[]): Plot {
  const lines = outcomes.map((outcome) => {
    const peer = fastestPeer(outcome)!;
    const [ours, twin] = ['ours', 'twin'].map((name) => speedUp(outcome, peer, name));
    return { name: outcome.row.name, values: [ours, twin, 1], note: `${ratio(ours)} ${peer}` };
  });
  const most = Math.max(1, ...lines.flatMap((line) => line.values));
  const step = Math.ceil(most / 8);
  const ticks = Array.from({ length: Math.ceil(most / step) + 1 }, (_, i) => i * step);
  const at = (value: number): number => LEFT + ((RIGHT - LEFT) * value) / ticks.at(-1)!;
  return { title: 'The index: times as fast as a peer', lines, axis: { ticks, at }, formatTick: (tick) => `${tick}×` };
}

function queryTimes(outcomes: Outcome[]): Plot {
  const lines = outcomes.map((outcome) => {
    const values = Object.keys(outcome.row.contenders).map((name) => timeOf(outcome, name));
    return { name: outcome.row.name, values, note: duration(values[0]) };
  });
  const axis = logAxis(
    lines.flatMap((line) => line.values),
    LEFT,
    RIGHT,
  );
  return { title: 'The four queries: mean time of one call', lines, axis, formatTick: duration };
}

function dot(cx: number, cy: number, series: number): string {
  return element('circle', { cx, cy, r: 5 - series / 2, fill: SERIES[series].color });
}

function drawPlot({ title, lines, axis, formatTick }: Plot, top: number): string[] {
  const y = (line: number): number => top + HEADING + line * LINE;
  return [
    text(16, top + 24, title, { class: 'title' }),
    ...axis.ticks.flatMap((tick) => [
      element('line', { class: 'grid', x1: axis.at(tick), x2: axis.at(tick), y1: y(-0.6), y2: y(lines.length - 0.5) }),
      text(axis.at(tick), y(-0.9), formatTick(tick), { class: 'note', 'text-anchor': 'middle' }),
    ]),
    ...lines.flatMap(({ name, values, note }, i) => [
      text(16, y(i) + 4, name),
      element('line', { class: 'grid', x1: LEFT, x2: RIGHT, y1: y(i), y2: y(i) }),
      ...values.map((value, series) => dot(axis.at(value), y(i), series)),
      text(RIGHT + 14, y(i) + 4, note),
    ]),
  ];
}

export function drawPerformance(queries: Outcome[], index: Outcome[]): string {
  const parts = SERIES.flatMap(({ name }, i) => [dot(22 + 140 * i, 20, i), text(33 + 140 * i, 24, name)]);
  let top = 30;
  for (const plot of [queryTimes(queries), speedUps(index)]) {
    parts.push(...drawPlot(plot, top));
    top += HEADING + plot.lines.length * LINE;
  }
  return picture('Speed of hereabouts', WIDTH, top, parts);
}
