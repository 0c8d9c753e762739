// Figures and tables as text, and their places in docs/.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { format, resolveConfig } from 'prettier';

/** Three significant digits, with thousands marked. */
export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** Milliseconds, in the unit that reads best. */
export function duration(ms: number): string {
  if (ms >= 999.5) return `${figure(ms / 1000)} s`;
  return ms >= 0.9995 ? `${figure(ms)} ms` : `${figure(ms * 1000)} µs`;
}

/** A Markdown table, padded so that it also reads well in a terminal. */
export function table(header: string[], rows: string[][]): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  return [cells[0], rule, ...cells.slice(1)]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}

/** Replaces what stands between `<!-- generated:NAME -->` and `<!-- /generated:NAME -->` in a page. */
export async function writeRegion(page: string, name: string, markdown: string): Promise<void> {
  const [open, close] = [`<!-- generated:${name} -->`, `<!-- /generated:${name} -->`];
  const text = readFileSync(page, 'utf8');
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`${page} needs the lines ${open} and ${close}, in that order.`);
  const updated = `${text.slice(0, start)}${open}\n\n${markdown}\n\n${text.slice(end)}`;
  writeFileSync(page, await format(updated, { ...(await resolveConfig(page)), filepath: page }));
}

/** Saves docs/images/NAME.svg, and gives the Markdown that shows it on a page in docs/. */
export function writeImage(name: string, svg: string, description: string): string {
  const file = `docs/images/${name}.svg`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, svg);
  return `![${description}](images/${name}.svg)`;
}
