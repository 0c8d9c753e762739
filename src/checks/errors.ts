/** Why a call with valid arguments failed. */
export type ErrorCode =
  | 'TIMEOUT'
  | 'TOO_LARGE'
  | 'BAD_SNAPSHOT'
  | 'BAD_FILE'
  | 'READ_ONLY'
  | 'INDEX_CHANGED'
  | 'UNSUPPORTED'
  | 'ROUTER_FAILED';

/** Any failure other than bad arguments, which throw `TypeError` or `RangeError`. */
export class HereaboutsError extends Error {
  override readonly name = 'HereaboutsError';
  /** The kind of failure, for programs to branch on. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

const SHOWN_ITEMS = 4;
const SHOWN_CHARACTERS = 40;

/** A short, printable form of any value, for error messages. */
export function show(value: unknown, depth: number = 0): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name}`;
  if (Array.isArray(value)) return `[${depth > 1 ? '…' : showSome(value, (item) => show(item, depth + 1))}]`;
  return `{${showSome(Object.keys(value), (key) => show(key))}}`;
}

function showSome<T>(items: T[], showItem: (item: T) => string): string {
  const shown = items.slice(0, SHOWN_ITEMS).map((item) => showItem(item));
  return shown.join(', ') + (items.length > SHOWN_ITEMS ? ', …' : '');
}
