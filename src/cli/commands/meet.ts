import { Option } from 'commander';
import type { Position } from '../../geometry/vector.js';
import { groupNearest } from '../../index.js';
import { ranking, type Subcommand } from '../answer.js';
import { kOption, position, repeated, weights } from '../arguments.js';
import { counted, UsageError } from '../terminal.js';

const AGGREGATES = { sum: 'total', max: 'longest', min: 'shortest' };

interface MeetOptions {
  at: Position[];
  k: number;
  aggregate: keyof typeof AGGREGATES;
  weights?: number[];
}

export const meet: Subcommand<MeetOptions> = {
  name: 'meet',
  summary: 'find where a group should meet',
  examples: [
    '--at -123.12,49.28 --at -123.02,49.25 -k 3 --aggregate max',
    '--at -123.12,49.28 --at -123.02,49.25 --weights 1,3 --where category=cafe',
  ],
  addOptions: (command) =>
    command
      .requiredOption('--at <lon,lat>', 'where a member is; give it once for each', repeated(position))
      .addOption(kOption('places'))
      .addOption(
        new Option('--aggregate <kind>', "make the members' total, longest or shortest way the least")
          .choices(Object.keys(AGGREGATES))
          .default('sum'),
      )
      .option('--weights <list>', "how much each member's way counts, in the order of --at", weights),

  check({ at, weights }) {
    if (weights && weights.length !== at.length) {
      throw new UsageError(`--weights has ${counted(weights.length, 'number')} for ${counted(at.length, 'member')}.`);
    }
  },

  answer(places, { at, k, aggregate, weights }) {
    const group = at.map((member) => places.checked(member, '--at'));
    const { index, ids } = places.subset();
    const found = groupNearest(index, group, { k, aggregate, weights, stats: places.stats });
    const measure = `${AGGREGATES[aggregate]}${weights ? ' weighted' : ''}`;
    return {
      title:
        found.length > 0 ? `Where a group of ${group.length} should meet, by ${measure} distance` : 'Nothing found',
      given: group.map((position, i) => ({ role: 'member', label: `Member ${i + 1}`, position })),
      distanceLabel: measure,
      ...ranking(places, ids, found),
    };
  },
};
