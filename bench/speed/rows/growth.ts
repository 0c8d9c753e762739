// From 100,000 uniform points to 10 million.
import type { Contender, Row } from '../row.js';
import { uniformScene, type Scene } from '../scenes.js';
import { BYTES, loadContenders, PEAK } from './building.js';
import { groupContenders } from './group.js';
import { nearestContenders } from './nearest.js';

export const SIZES = [100_000, 1_000_000, 10_000_000];

export function growthName(call: string, size: number): string {
  return `growth, ${call}, ${size.toLocaleString('en-US')}`;
}

function growth(call: string, contendersOf: (scene: Scene) => Record<string, Contender>, facts?: string[]): Row[] {
  return SIZES.map((size) => {
    const contenders = contendersOf(uniformScene(size));
    // rbush would take most of the run to load ten million points.
    delete contenders.rbush;
    return { name: growthName(call, size), contenders, facts };
  });
}

export const growthRows = [
  ...growth('load', loadContenders, [BYTES, PEAK]),
  ...growth('nearest', (scene) => nearestContenders({ scene, k: 10 })),
  ...growth('groupNearest', (scene) => groupContenders({ scene, members: 64 }), ['nodes']),
];
