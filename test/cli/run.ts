import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import Papa from 'papaparse';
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

/**
 * Writes the files, and gives a way to run the command in which their names stand for them. Single quotes join words.
 */
export function withFiles(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const locate = (word: string) => (Object.hasOwn(files, word) ? join(folder, word) : word);
  return async (args: string, isTTY = false) => {
    const result = await hereabouts(wordsOf(args).map(locate), '', isTTY);
    return {
      ...result,
      json: () => JSON.parse(result.stdout),
      rows: () => Papa.parse<Record<string, string>>(result.stdout, { header: true, skipEmptyLines: true }).data,
    };
  };
}

export function wordsOf(args: string): string[] {
  return args.match(/'.*?'|\S+/g)!.map((word) => word.replaceAll("'", ''));
}

/** A folder that lasts as long as the current test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'hereabouts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
