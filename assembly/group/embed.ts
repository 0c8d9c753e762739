import { X, Y, Z } from '../../src/kernels/group/layout';
import { Lanes } from '../lanes';
import { stack } from '../tree/open-tree';
import { embedTwo } from '../unit-vectors';
import { MEMBER_BYTES } from './fold';

const VECTOR_BYTES = 16;

export function embedMembers(members: usize, size: i32): void {
  const vectors = stack;
  for (let i = 0; i < size; i += 2) {
    const a = members + MEMBER_BYTES * i;
    const b = members + MEMBER_BYTES * min(i + 1, size - 1);
    embedTwo(Lanes.load(a, b, X), Lanes.load(a, b, Y), vectors, VECTOR_BYTES);
    for (let axis = X; axis <= Z; axis++) Lanes.store(a, b, axis, v128.load(vectors + VECTOR_BYTES * axis));
  }
}
