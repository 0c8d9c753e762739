// JSON over HTTP from a routing server that the caller named: time limits, retries, and errors that hold no key.
import { HereaboutsError } from '../../checks/errors.js';
import { checkFunction, checkLimit } from '../../checks/values.js';
import { abortable, sleep } from '../waiting.js';
import type { TravelMode } from './engine.js';
import { percentDecoded, Secrets } from './secrets.js';

/** The options of `osrm` and `valhalla`. */
export interface ServerOptions {
  mode: TravelMode;
  /** Metres a second that no trip on this server beats. The default suits the engine's own profile for the mode. */
  topSpeed?: number;
  /** The most sources × targets that the server takes at once. The default is the engine's own. */
  maxCells?: number;
  /** Sent with every request. */
  headers?: HeadersInit;
  /** Used in place of the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Milliseconds to wait for each reply. The default is 30,000. */
  timeout?: number;
}

export const SERVER_OPTIONS = ['mode', 'topSpeed', 'maxCells', 'headers', 'fetch', 'timeout'] as const;
export const SERVER_CONCURRENCY = 4;

const DEFAULT_TIMEOUT = 30_000;
/** The milliseconds before each retry, unless Retry-After asks for more. */
const BACKOFF = [250, 500, 1000];
const LONGEST_RETRY_AFTER = 60_000;
const SHOWN_CHARACTERS = 200;

export interface Request {
  /** Follows the URL's own path. */
  path: string;
  /** Follows the URL's own query. */
  query?: string;
  /** Makes the request a POST. */
  json?: unknown;
}

export interface Reply {
  status: number;
  /** Undefined if the body is not JSON. */
  json: unknown;
}

/** The outcome of one try. One that is worth repeating has the error to throw if it is the last. */
type Attempt = { reply: Reply } | { error: HereaboutsError; retryAfter: number };

export class Server {
  private readonly url: URL;
  private readonly headers: Headers;
  private readonly secrets: Secrets;
  private readonly fetch: NonNullable<ServerOptions['fetch']>;
  private readonly timeout: number;

  constructor(
    private readonly engineName: string,
    url: string | URL,
    options: Partial<ServerOptions>,
  ) {
    const { fetch: send = (url, init) => fetch(url, init), timeout = DEFAULT_TIMEOUT } = options;
    this.url = readUrl(url);
    this.headers = readHeaders(options.headers, this.url);
    this.secrets = new Secrets(this.url, this.headers);
    this.fetch = checkFunction(send, 'fetch');
    this.timeout = checkLimit(timeout, 'timeout');
  }

  urlOf({ path, query }: Request): string {
    const queries = [this.url.search.slice(1), query].filter(Boolean).join('&');
    return `${this.url.origin}${this.url.pathname.replace(/\/+$/, '')}/${path}${queries && `?${queries}`}`;
  }

  /** Gives any reply but 429 and 5xx, which are tried again, as is a broken connection. */
  async send(request: Request, signal: AbortSignal): Promise<Reply> {
    for (let retries = 0; ; retries++) {
      const reason = this.failure(
        `gave no reply within ${this.timeout} ms`,
        new DOMException('Timed out', 'TimeoutError'),
      );
      const attempt = await abortable(signal, (signal) => this.attempt(request, signal), { ms: this.timeout, reason });
      if ('reply' in attempt) return attempt.reply;
      if (retries === BACKOFF.length || attempt.retryAfter > LONGEST_RETRY_AFTER) throw attempt.error;
      await sleep(Math.max(BACKOFF[retries], attempt.retryAfter), signal);
    }
  }

  /** The error for a reply that is no answer. It quotes the server's own explanation, if the JSON has one. */
  unexpected({ status, json }: Reply, advice: string = ''): HereaboutsError {
    const { code, message, error } = Object(json) as Record<string, unknown>;
    const said = this.secrets.hide([code, message, error].filter((part) => typeof part === 'string').join(': '));
    // Control characters could steer a terminal.
    const quoted = said.slice(0, SHOWN_CHARACTERS).replace(/\p{C}/gu, ' ');
    const summary = `HTTP ${status}${json === undefined ? ', not in JSON' : quoted && ` (${quoted})`}`;
    return this.failure(`answered ${summary}${advice}`, Object.assign(new Error(summary), { status }));
  }

  private async attempt(request: Request, signal: AbortSignal): Promise<Attempt> {
    const { fetch } = this;
    let response: Response;
    let text: string;
    try {
      response = await fetch(this.urlOf(request), this.initOf(request, signal));
      text = await response.text();
    } catch (cause) {
      return { error: this.failure('could not be reached, or broke off', this.secrets.clean(cause)), retryAfter: 0 };
    }
    const { status } = response;
    const reply = { status, json: parseJson(text) };
    if (response.type === 'opaqueredirect' || (status >= 300 && status < 400)) {
      throw this.unexpected(reply, '; redirects are not followed, so give the final URL');
    }
    if (status !== 429 && status < 500) return { reply };
    const retryAfter = readRetryAfter(response.headers.get('Retry-After'));
    const advice = retryAfter > 0 ? `; it asks to wait ${Math.ceil(retryAfter / 1000)} s` : '';
    return { error: this.unexpected(reply, advice), retryAfter };
  }

  private initOf({ json }: Request, signal: AbortSignal): RequestInit {
    const headers: Record<string, string> = {};
    this.headers.forEach((value, name) => (headers[name] = value));
    // A redirect would take the positions and the keys to a server that the caller did not name.
    const init = { headers, signal, redirect: 'manual' } as const;
    if (json === undefined) return init;
    // In a browser this type alone would cause a preflight request, which a bare Valhalla server may refuse.
    if (!('location' in globalThis) || Object.keys(headers).length > 0) headers['content-type'] ??= 'application/json';
    return { ...init, method: 'POST', body: JSON.stringify(json) };
  }

  private failure(what: string, cause: unknown): HereaboutsError {
    return new HereaboutsError('ROUTER_FAILED', `The ${this.engineName} server at ${this.url.host} ${what}.`, {
      cause,
    });
  }
}

/** The errors of `URL` and `Headers` quote their input, so these two throw their own. */
function readUrl(given: string | URL): URL {
  const base = globalThis.location?.href;
  const isUrl = (given instanceof URL || (typeof given === 'string' && given !== '')) && URL.canParse(given, base);
  const url = isUrl ? new URL(given, base) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new TypeError("url must be your server's http or https address, such as 'http://localhost:5000'.");
}

function readHeaders(given: HeadersInit | undefined, { username, password }: URL): Headers {
  try {
    const headers = new Headers(given);
    // `fetch` takes no credentials in a URL.
    if ((username || password) && !headers.has('Authorization')) {
      const bytes = new TextEncoder().encode(percentDecoded(`${username}:${password}`));
      headers.set('Authorization', `Basic ${btoa(String.fromCharCode(...bytes))}`);
    }
    return headers;
  } catch {
    throw new TypeError("headers must be valid HTTP names and values, such as { Authorization: 'Bearer …' }.");
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Milliseconds, from a number of seconds or a date (RFC 9110, section 10.2.3). */
function readRetryAfter(header: string | null): number {
  if (header === null) return 0;
  const ms = Number.isNaN(Number(header)) ? Date.parse(header) - Date.now() : 1000 * Number(header);
  return ms > 0 ? ms : 0;
}
