import { checkChoice } from '../checks/values.js';
import type { Metric } from './metric.js';
import { PLANAR } from './plane/metric.js';
import { GEO } from './sphere/metric.js';

/** The metric that a `metric` option names, if it is given. */
export function checkMetric(name: unknown): Metric | undefined {
  if (name === undefined) return undefined;
  return checkChoice(name, 'metric', ['planar', 'geo']) === 'geo' ? GEO : PLANAR;
}
