// From 100,000 uniform points to 10 million. Each size is timed beside a tenth of it.
import { cost, fact, speedUp, type Contender, type Figure, type Row } from '../row.js';
import { uniformScene, type Scene } from '../scenes.js';
import { BYTES, loadContenders, PEAK } from './building.js';
import { groupContenders } from './group.js';
import { nearestContenders } from './nearest.js';

const SIZES = [100_000, 1_000_000, 10_000_000];
const TENTH = 'times a tenth of the points';

/** `target` caps the growth in time over the last step. */
function growth(
  name: string,
  target: number,
  contendersOf: (scene: Scene) => Record<string, Contender>,
  figures: Figure[],
): Row[] {
  return SIZES.map((size, step) => {
    const contenders = contendersOf(uniformScene(size));
    // rbush would take most of the run to load ten million points.
    delete contenders.rbush;
    const row = {
      name: `growth, ${name}, ${size.toLocaleString('en-US')}`,
      contenders,
    };
    if (step === 0) return { ...row, figures };
    const yardsticks = { [TENTH]: contendersOf(uniformScene(size / 10)).ours };
    return { ...row, yardsticks, figures: [cost(TENTH, step === SIZES.length - 1 ? target : undefined), ...figures] };
  });
}

export const growthRows = [
  ...growth('load', 13, loadContenders, [fact(BYTES), fact(PEAK)]),
  ...growth('nearest', 2.5, (scene) => nearestContenders({ scene, k: 10 }), [speedUp('flatbush')]),
  ...growth('groupNearest', 2.5, groupContenders, [fact('nodes')]),
];
