// Keeps the keys in a server's URL and headers out of errors, which end up in logs. Servers and `fetch` both echo them.

/** Shorter pieces are words such as "v1", and hiding them would only garble a message. */
const SHORTEST_SECRET = 3;
const DEEPEST_CAUSE = 6;

export class Secrets {
  private readonly pieces: string[];

  /** Any value may be a key, so all are hidden: as written, decoded, and word by word, as in "Bearer KEY". */
  constructor(url: URL, headers: Headers) {
    const query = url.search.slice(1).split('&');
    const values = [url.username, url.password, ...url.pathname.split('/')];
    values.push(...query.map((pair) => pair.slice(pair.indexOf('=') + 1)), ...url.searchParams.values());
    headers.forEach((value) => values.push(value, ...value.split(/[\s=;,]+/)));
    const forms = values.flatMap((value) => [value, percentDecoded(value), JSON.stringify(value).slice(1, -1)]);
    this.pieces = [...new Set(forms)].filter(({ length }) => length >= SHORTEST_SECRET);
    this.pieces.sort((a, b) => b.length - a.length);
  }

  hide(text: string): string {
    return this.pieces.reduce((hidden, piece) => hidden.replaceAll(piece, '…'), text);
  }

  /** The error itself if it holds no key, and otherwise its name, message, code and causes with the keys hidden. */
  clean(error: unknown, depth: number = DEEPEST_CAUSE): unknown {
    if (!this.mayBeIn(error, depth)) return error;
    if (typeof error === 'string') return this.hide(error);
    const { name, message, code, cause } = Object(error) as Record<string, unknown>;
    const copy = new Error(
      this.hide(String(message)),
      cause && depth > 0 ? { cause: this.clean(cause, depth - 1) } : {},
    );
    if (typeof name === 'string') copy.name = this.hide(name);
    return typeof code === 'string' ? Object.assign(copy, { code: this.hide(code) }) : copy;
  }

  private mayBeIn(value: unknown, depth: number): boolean {
    if (typeof value === 'string') return this.pieces.some((piece) => value.includes(piece));
    if (typeof value !== 'object' || value === null) return false;
    // A request or a URL keeps its fields out of sight, yet prints them.
    const isPlain = value instanceof Error || Array.isArray(value) || value.constructor === Object;
    if (depth === 0 || !isPlain) return this.pieces.length > 0;
    const names = [...Object.getOwnPropertyNames(value), 'message'];
    return names.some((name) => this.mayBeIn(Reflect.get(value, name), depth - 1));
  }
}

/** Text that is not valid percent-encoding stays as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
