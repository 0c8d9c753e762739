import { lineChart, type Panel } from '../support/line-chart.js';
import { duration } from '../support/report.js';
import type { Findings, Measure } from './harness.js';

const LABELS = { nodes: 'Nodes visited', points: 'Points examined', time: 'Time' };
const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });

function toPanel({ sweep, byMethod }: Findings, measure: Measure): Panel {
  const series: Panel['series'] = new Map();
  for (const [method, byValue] of byMethod) {
    const measurements = sweep.values.map((value) => byValue.get(value));
    series.set(
      method,
      measurements.map((found) => found && { value: found[measure], partial: Boolean(found.cutShort) }),
    );
  }
  return {
    title: sweep.title,
    xLabel: sweep.parameter,
    yLabel: `${LABELS[measure]} per query`,
    settings: sweep.values.map((value) => value.toLocaleString('en-US')),
    series,
    formatTick: measure === 'time' ? duration : compact.format,
  };
}

/** One panel for each sweep and each measure that it asks for. */
export function drawFindings(title: string, all: Findings[]): string {
  const panels = all.flatMap((findings) =>
    (findings.sweep.chart ?? ['nodes', 'time']).map((measure) => toPanel(findings, measure)),
  );
  return lineChart(title, panels);
}
