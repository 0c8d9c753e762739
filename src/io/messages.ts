import { HereaboutsError } from '../checks/errors.js';

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 20;

/** Messages put option names in backticks, so that the command line can respell them as flags. */
export function badFile(message: string): HereaboutsError {
  return new HereaboutsError('BAD_FILE', message);
}

/** Spells out control characters, which a terminal would obey. */
export function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A value from the file, short and safe to print. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value !== 'string') return String(value);
  return `"${escapeControls(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value)}"`;
}

export function quoteAll(values: readonly string[]): string {
  const more = values.length - LONGEST_LIST;
  return values.slice(0, LONGEST_LIST).map(quote).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The line, from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
