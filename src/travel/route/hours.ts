// When a stay at a place can begin and end. All times are seconds from departure.
import { show } from '../../checks/errors.js';
import { checkNumber } from '../../checks/values.js';

/** The seconds from departure at which a place opens and closes. Either may be negative or infinite. */
export type OpeningSpan = readonly [opens: number, closes: number];

const ALWAYS: OpeningSpan[] = [[-Infinity, Infinity]];
/** Subtracting a time does not quite undo adding it. This keeps a route that leaves just as a place closes. */
const PADDING = 1e-8;

export class Hours {
  /** Only the spans that have room for the stay. */
  private readonly spans: OpeningSpan[];

  constructor(
    spans: readonly OpeningSpan[] = ALWAYS,
    private readonly stay: number,
  ) {
    this.spans = spans.filter(([opens, closes]) => opens < Infinity && Math.max(opens, 0) + stay <= closes);
  }

  get areEverOpen(): boolean {
    return this.spans.length > 0;
  }

  /** The earliest time to leave, or `Infinity` if it is too late. It never falls as `arrive` grows. */
  leaveAfter(arrive: number): number {
    let earliest = Infinity;
    for (const [opens, closes] of this.spans) {
      const leave = Math.max(arrive, opens) + this.stay;
      if (leave <= closes && leave < earliest) earliest = leave;
    }
    return earliest;
  }

  /** The latest time to arrive and still leave by `leave`, or `-Infinity` if there is none. */
  arriveBy(leave: number): number {
    let latest = -Infinity;
    for (const [opens, closes] of this.spans) {
      const arrive = Math.min(leave, closes) - this.stay + PADDING;
      if (opens + this.stay <= leave + PADDING && arrive > latest) latest = arrive;
    }
    return latest;
  }
}

/** What the caller's `open` gave. `name` is what an error calls it. */
export function checkSpans(spans: unknown, name: string): OpeningSpan[] | undefined {
  if (spans === undefined) return undefined;
  if (!Array.isArray(spans) || !Array.from(spans).every((span) => Array.isArray(span) && span.length === 2)) {
    const got = spans instanceof Promise ? 'a promise' : show(spans);
    throw new TypeError(`${name} must give a list such as [[opens, closes]], or undefined for always, got ${got}.`);
  }
  return spans.map((span: unknown[], at) => {
    const [opens, closes] = [0, 1].map((side) => checkInstant(span[side], `${name}[${at}][${side}]`));
    if (opens <= closes) return [opens, closes];
    const cure = 'add 86400 to a closing time after midnight';
    throw new RangeError(`${name}[${at}], ${show(span)}, closes before it opens; ${cure}.`);
  });
}

function checkInstant(value: unknown, name: string): number {
  return value === Infinity || value === -Infinity ? value : checkNumber(value, name);
}
