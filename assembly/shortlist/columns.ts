// The parts of a shortlist.
import { CAPACITY_FIELD, LENGTH_FIELD, LIMIT, LIST_HEADER_WORDS } from '../../src/kernels/shortlist/layout';

export function limitOf(list: usize): f64 {
  return load<f64>(list, 8 * LIMIT);
}

export function lengthOf(list: usize): i32 {
  return load<i32>(list, 4 * LENGTH_FIELD);
}

export function setLength(list: usize, length: i32): void {
  store<i32>(list, length, 4 * LENGTH_FIELD);
}

export function capacityOf(list: usize): usize {
  return load<u32>(list, 4 * CAPACITY_FIELD);
}

export function distancesOf(list: usize): usize {
  return list + 8 * LIST_HEADER_WORDS;
}

export function idsOf(list: usize): usize {
  return distancesOf(list) + 16 * capacityOf(list);
}

export function bucketsOf(list: usize): usize {
  return idsOf(list) + 8 * capacityOf(list);
}
