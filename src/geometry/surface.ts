import { EARTH_RADIUS } from './arc.js';
import { GEO, type Metric, type Vector } from './metric.js';

/** The shape that a metric's vectors lie on, as far as gradients need it. */
export interface Surface {
  /** 0 on the plane and 1 on the unit sphere, so `curvature` × a vector is the normal there. */
  readonly curvature: number;
  /** The distance that a short step of length 1 along the surface measures. */
  readonly scale: number;
  /** A nearest vector on the surface. */
  project(x: number, y: number, z: number): Vector;
}

const PLANE: Surface = { curvature: 0, scale: 1, project: (x, y) => ({ x, y, z: 0 }) };

/** Anything shorter has lost digits to underflow. */
const LEAST_LENGTH = 1e-150;

const SPHERE: Surface = {
  curvature: 1,
  scale: EARTH_RADIUS,
  project(x, y, z) {
    const length = Math.sqrt(x * x + y * y + z * z);
    return length > LEAST_LENGTH ? { x: x / length, y: y / length, z: z / length } : { x: 1, y: 0, z: 0 };
  },
};

export function surfaceOf(metric: Metric): Surface {
  return metric === GEO ? SPHERE : PLANE;
}
