// A grid of small line charts with logarithmic value axes. A series keeps its colour in every panel.
import { COLORS, element, logAxis, picture, text } from './svg.js';

export interface Mark {
  value: number;
  /** Drawn hollow: the run was cut short. */
  partial: boolean;
}

export interface Panel {
  title: string;
  xLabel: string;
  yLabel: string;
  /** Evenly spaced along the x axis. */
  settings: string[];
  /** For each series, a mark at each setting where it ran. */
  series: Map<string, (Mark | undefined)[]>;
  formatTick(value: number): string;
}

const COLUMNS = 2;
const [WIDTH, HEIGHT] = [420, 230];
const [LEFT, RIGHT, TOP, BOTTOM] = [72, WIDTH - 20, 44, HEIGHT - 44];
const LEGEND_LINE = 20;
const CHARACTER_WIDTH = 7.5;

function dot(cx: number, cy: number, color: string, hollow: boolean): string {
  const fill: Record<string, string> = hollow ? { class: 'paper' } : { fill: color };
  return element('circle', { cx, cy, r: 3.5, stroke: color, 'stroke-width': 1.5, ...fill });
}

/** Once the colours run out, they come round again with dashes. */
function pen(series: number): { stroke: string } & Record<string, string> {
  const dashes = series < COLORS.length ? 'none' : '5 3';
  return { stroke: COLORS[series % COLORS.length], 'stroke-width': '2', 'stroke-dasharray': dashes, fill: 'none' };
}

function drawPanel(panel: Panel, names: string[]): string {
  const shown = (mark: Mark | undefined): mark is Mark => mark !== undefined && mark.value > 0;
  const marks = [...panel.series.values()].flat().filter(shown);
  const y = logAxis(
    marks.map((mark) => mark.value),
    BOTTOM,
    TOP,
  );
  const x = (setting: number): number => LEFT + ((RIGHT - LEFT) * (setting + 0.5)) / panel.settings.length;
  const lines = [...panel.series].flatMap(([name, row]) => {
    const style = pen(names.indexOf(name));
    const dots = row.flatMap((mark, i) => (shown(mark) ? [{ ...mark, cx: x(i), cy: y.at(mark.value) }] : []));
    const points = dots.map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`).join(' ');
    return [element('polyline', { points, ...style }), ...dots.map((d) => dot(d.cx, d.cy, style.stroke, d.partial))];
  });
  return [
    text(16, 16, panel.title, { class: 'title' }),
    text(16, 31, panel.yLabel, { class: 'note' }),
    ...y.ticks.flatMap((tick) => [
      element('line', { class: 'grid', x1: LEFT, x2: RIGHT, y1: y.at(tick), y2: y.at(tick) }),
      text(LEFT - 6, y.at(tick) + 4, panel.formatTick(tick), { class: 'note', 'text-anchor': 'end' }),
    ]),
    ...panel.settings.map((setting, i) => text(x(i), BOTTOM + 15, setting, { class: 'note', 'text-anchor': 'middle' })),
    text((LEFT + RIGHT) / 2, BOTTOM + 30, panel.xLabel, { class: 'note', 'text-anchor': 'middle' }),
    ...lines,
  ].join('\n');
}

function drawLegend(names: string[], anyPartial: boolean): { parts: string[]; height: number } {
  const parts: string[] = [];
  let [x, y] = [16, LEGEND_LINE];
  const add = (label: string, key: () => string): void => {
    const width = 40 + CHARACTER_WIDTH * label.length;
    if (x + width > COLUMNS * WIDTH) [x, y] = [16, y + LEGEND_LINE];
    parts.push(key(), text(x + 24, y + 4, label));
    x += width;
  };
  names.forEach((name, i) => add(name, () => element('line', { x1: x, x2: x + 18, y1: y, y2: y, ...pen(i) })));
  if (anyPartial) add('cut short', () => dot(x + 12, y, '#8a8a8a', true));
  return { parts, height: y + LEGEND_LINE };
}

export function lineChart(title: string, panels: Panel[]): string {
  const series = panels.flatMap((panel) => [...panel.series]);
  const names = [...new Set(series.map(([name]) => name))];
  const legend = drawLegend(
    names,
    series.some(([, marks]) => marks.some((mark) => mark?.partial)),
  );
  const placed = panels.map((panel, i) => {
    const transform = `translate(${(i % COLUMNS) * WIDTH} ${legend.height + Math.floor(i / COLUMNS) * HEIGHT})`;
    return element('g', { transform }, drawPanel(panel, names));
  });
  const height = legend.height + Math.ceil(panels.length / COLUMNS) * HEIGHT;
  return picture(title, COLUMNS * WIDTH, height, [...legend.parts, ...placed]);
}
