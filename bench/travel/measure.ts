// What one query costs. Time is the processor's, so it includes Valhalla's threads and not other programs.
import type { TravelStats } from 'hereabouts/travel';

export interface Cost {
  cells: number;
  requests: number;
  ms: number;
}

export async function measure<T>(work: (stats: TravelStats) => Promise<T>): Promise<{ result: T; cost: Cost }> {
  const stats = { cells: 0, requests: 0 };
  const before = process.cpuUsage();
  const result = await work(stats);
  const { user, system } = process.cpuUsage(before);
  return { result, cost: { ...stats, ms: (user + system) / 1000 } };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
