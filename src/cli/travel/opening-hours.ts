// From columns of opening and closing times, which hold for every day, to spans in seconds from departure.
import { quote } from '../../io/messages.js';
import type { Places } from '../input/places.js';
import type { PointFile } from '../input/point-file.js';
import { DAY } from '../units.js';
import { parseClock } from './clock.js';

type Span = [opens: number, closes: number];

const CLOSED = /^closed$/i;

/**
 * The spans of each place that has hours. One with two empty cells has no entry, and is always open. A route may wait
 * for any opening within a day of its departure.
 */
export function openingHours(
  places: Places,
  ids: number[],
  options: { opens: string; closes: string; depart: number },
): Map<number, Span[]> {
  const columns = [places.askColumn(options.opens, '--opens'), places.askColumn(options.closes, '--closes')];
  const hours = new Map<number, Span[]>();
  for (const id of ids) {
    const daily = dailySpans(places.file, id, columns);
    const spans = daily && fromDeparture(daily, options.depart);
    if (spans) hours.set(id, spans);
  }
  return hours;
}

/** In seconds from midnight. A span that closes no later than it opens runs past midnight. */
function dailySpans(file: PointFile, id: number, columns: string[]): Span[] | undefined {
  const texts = columns.map((column) => file.columns.text(id, column));
  if (texts.every((text) => text === '')) return undefined;
  if (texts.some((text) => CLOSED.test(text))) return [];
  const [opens, closes] = columns.map((column) => timesIn(file.columns.value(id, column)));
  if (opens.length !== closes.length || [...opens, ...closes].some(Number.isNaN)) {
    throw new Error(
      `${file.mention(id)} opens at ${quote(texts[0])} and closes at ${quote(texts[1])}. Give two times such as 09:00 ` +
        'and 17:30, or "closed", or leave both empty for a place that is always open.',
    );
  }
  return opens.map((time, i) => [time % DAY, (time % DAY) + ((closes[i] - time + 2 * DAY) % DAY || DAY)]);
}

/** A cell may list several times, for a place that shuts at midday. */
function timesIn(value: unknown): number[] {
  const parts = Array.isArray(value) ? value : String(value ?? '').split(/[;,|]/);
  // A spreadsheet keeps a time as a fraction of a day. 0.30 is half past midnight, though.
  const isFraction = (text: string): boolean => /^0\.(?:\d|[27]5|\d{3,})$/.test(text);
  return parts.map(String).map((text) => (isFraction(text) ? Math.round(Number(text) * DAY) : parseClock(text)));
}

/** Spans that touch become one, so that a stay can last across the join. */
function fromDeparture(daily: Span[], depart: number): Span[] | undefined {
  const shifted = [-1, 0, 1, 2].flatMap((day) =>
    daily.map(([opens, closes]): Span => [opens + day * DAY - depart, closes + day * DAY - depart]),
  );
  const merged: Span[] = [];
  for (const span of shifted.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
    else merged.push(span);
  }
  if (merged.length === 1) return undefined;
  return merged
    .filter(([opens, closes]) => closes >= 0 && opens < DAY)
    .map(([opens, closes]) => [Math.max(0, opens), closes]);
}
