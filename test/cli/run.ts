import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { run } from '../../src/cli/program.js';

/** Runs the command in this process. `input` is its standard input, so `-` names it as the file. */
export async function hereabouts(args: string | string[], input = '', isTTY = false) {
  const output = { stdout: '', stderr: '' };
  const status = await run(typeof args === 'string' ? args.split(' ') : args, {
    stdin: Readable.from([Buffer.from(input)]),
    stdout: {
      write(text, done) {
        output.stdout += text;
        done?.();
      },
    },
    stderr: { write: (text) => (output.stderr += text), isTTY },
  });
  return { status, ...output };
}

export async function json(args: string, input: string, format = 'json') {
  return JSON.parse((await hereabouts(`${args} --format ${format}`, input)).stdout);
}

export async function picture(args: string, input: string): Promise<string> {
  const path = join(scratchFolder(), 'answer.svg');
  await hereabouts([...args.split(' '), '--svg', path], input);
  return readFileSync(path, 'utf8');
}

/** A folder that lasts as long as the current test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'hereabouts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
