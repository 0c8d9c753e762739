import { unitVector } from '../../../geometry/sphere/unit-vectors.js';
import type { EmbedKernels } from '../../group/contract.js';
import { MEMBER_WORDS, X, Y, Z } from '../../group/layout.js';
import type { Views } from '../views.js';

export function embedKernels({ f64 }: Views): EmbedKernels {
  return {
    embedMembers(members, size) {
      for (let i = 0, member = members >>> 3; i < size; i++, member += MEMBER_WORDS) {
        const { x, y, z } = unitVector(f64[member + X], f64[member + Y]);
        f64[member + X] = x;
        f64[member + Y] = y;
        f64[member + Z] = z;
      }
    },
  };
}
