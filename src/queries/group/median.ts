import type { Vector } from '../../geometry/vector.js';
import type { Metric } from '../../geometry/metric.js';
import type { Group } from './group.js';
import { TangentPlane } from './tangent-plane.js';

const MAX_STEPS = 8;
/** The median is close enough once the slope is this share of the steepest possible. */
const FLAT_ENOUGH = 1e-3;

/**
 * A place near the least of the sum, by Weiszfeld's steps. Twice his step is Newton's for a round group and too far
 * for a lopsided one, so both are tried: the second SIMD lane is free.
 */
export function roughMedian(group: Group, surface: Metric): Vector {
  const { boxes: trials } = group;
  const addTrial = ({ x, y, z }: Vector): number => trials.add(0, x, y, z);
  const flat = FLAT_ENOUGH * surface.scale * group.totalWeight;
  addTrial(group.mean);
  for (let step = 1; ; step++) {
    group.addTangents();
    const best = trials.count > 1 && trials.value(1) < trials.value(0) ? 1 : 0;
    const { x, y, z, slopeX, slopeY, slopeZ } = new TangentPlane(trials, best, surface, group);
    const pull = trials.pull(best);
    trials.count = 0;
    const isSteep = slopeX * slopeX + slopeY * slopeY + slopeZ * slopeZ > flat * flat;
    if (!isSteep || step === MAX_STEPS) return { x, y, z };
    for (let stride = 1; stride <= 2; stride++) {
      const reach = stride / pull;
      addTrial(surface.project(x - reach * slopeX, y - reach * slopeY, z - reach * slopeZ));
    }
  }
}
