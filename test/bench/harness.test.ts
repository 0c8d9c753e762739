import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { drawFindings } from '../../bench/papers/chart.js';
import { Lab } from '../../bench/papers/harness.js';
import { writeRegion } from '../../bench/support/report.js';

function sweep(methods, title = 'Doubling') {
  const setup = () => ({ queries: [1, 2, 3], methods });
  return new Lab(undefined, () => {}).sweep({ title, parameter: 'size', values: [10], setup, budget: 300 });
}

function double(query, stats) {
  stats.nodes += query;
  return 2 * query;
}

describe("the papers' harness", () => {
  it('reports mean counts for synchronous and asynchronous methods', async () => {
    const findings = await sweep({
      double,
      twice: async (query, stats) => double(query, stats) && double(query, stats),
    });
    expect(findings.at('double', 10)).toMatchObject({ nodes: 2, points: 0, cutShort: undefined });
    expect(findings.ratio('twice', 'double', 'nodes')).toBe(2);
  });

  it('fails when two methods disagree', async () => {
    await expect(sweep({ double, square: (query) => query * query })).rejects.toThrow(
      'double gave 2, but square gave 1',
    );
  });

  it('cuts short a method that never returns', async () => {
    const findings = await sweep({
      spinning(query) {
        while (query === 2);
        return 2 * query;
      },
      waiting: async (_query, _stats, signal) => sleep(60_000, 0, { signal }),
    });
    expect(findings.at('spinning', 10).cutShort).toBe('out of time after 1 of 3');
    expect(findings.at('waiting', 10).cutShort).toBe('out of time after 0 of 3');
  });

  it("does not hide a method's own error", async () => {
    await expect(sweep({ broken: (query) => query.missing() })).rejects.toThrow('missing is not a function');
  });

  it('draws titles as text', async () => {
    expect(drawFindings('Chart', [await sweep({ double }, 'a < b')])).toContain('a &#60; b');
  });

  it('rewrites only the marked region of a page', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hereabouts-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const page = join(folder, 'page.md');
    const around = (middle) => `Before\n\n<!-- generated:a -->\n\n${middle}\n\n<!-- /generated:a -->\n\nAfter\n`;
    writeFileSync(page, around('Old'));
    await writeRegion(page, 'a', 'New');
    expect(readFileSync(page, 'utf8')).toBe(around('New'));
    await expect(writeRegion(page, 'b', 'New')).rejects.toThrow('<!-- generated:b -->');
  });
});
