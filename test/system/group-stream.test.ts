import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { groupNearest, PointIndex } from '../../src/index.js';
import { METRICS, seededRandom } from '../support/generators.js';

const MEMBERS = 10_000_000;
const K = 3;

// A process of its own, so that its peak memory is the query's. It reads the points, and streams the members.
const PROGRAM = `
import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { groupNearestStream, PointIndex } from 'hereabouts';

const [pointsFile, membersFile, metric] = process.argv.slice(1);
const index = PointIndex.from(new Float64Array(readFileSync(pointsFile).buffer), { metric });
let passes = 0;
async function* source() {
  passes++;
  const file = await open(membersFile);
  try {
    const list = new Float64Array(2 ** 16);
    for (let read; (read = (await file.read(list)).bytesRead) > 0; ) yield list.subarray(0, read / 8);
  } finally {
    await file.close();
  }
}

const before = process.memoryUsage.rss();
let peak = before;
setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 5).unref();
const found = await groupNearestStream(index, source, { k: ${K} });
console.log(JSON.stringify({ found, passes, growth: Math.max(peak, process.memoryUsage.rss()) - before }));
`;

describe('groupNearestStream on 10 million members in a file', () => {
  const random = seededRandom(1);
  const points = Float64Array.from({ length: 200_000 }, () => 40 * random());
  const folder = mkdtempSync(join(tmpdir(), 'group-stream-'));
  const [pointsFile, membersFile] = [join(folder, 'points'), join(folder, 'members')];

  beforeAll(() => {
    appendFileSync(pointsFile, points);
    // The members drift across the data, so no one part of the file stands for the whole.
    const part = new Float64Array(MEMBERS / 50);
    for (let step = 0; step < 100; step++) {
      for (let at = 0; at < part.length; at++) part[at] = 10 + step / 10 + 10 * random() ** 2;
      appendFileSync(membersFile, part);
    }
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each(METRICS)('answers under %s while the process grows by under 64 MB', (metric) => {
    expect(statSync(membersFile).size).toBe(160e6);
    const output = execFileSync(process.execPath, [
      '--input-type=module',
      '-e',
      PROGRAM,
      pointsFile,
      membersFile,
      metric,
    ]);
    const { found, passes, growth } = JSON.parse(output.toString());
    console.log(`${metric}: ${passes} passes, and the process grew by ${(growth / 1e6).toFixed(1)} MB.`);
    expect(growth).toBeLessThan(64e6);
    expect(passes).toBeLessThanOrEqual(4);

    const members = new Float64Array(readFileSync(membersFile).buffer);
    expect(found).toEqual(groupNearest(PointIndex.from(points, { metric }), members, { k: K }));
  });
});
