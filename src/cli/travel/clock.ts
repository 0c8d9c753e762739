// Times of day and durations, as people type them. Both come out as seconds.
import { InvalidArgumentError } from 'commander';
import { DAY, HOUR, MINUTE } from '../units.js';

/** 9, 9:30, 09.30, 9h30, 0930, 09:30:15 or 9:30 pm, after any date, which a spreadsheet puts before a bare time. */
const CLOCK = /^(?:\d{4}-\d\d-\d\d[t ])?(\d{1,2})(?:[:.h]?(\d\d)(?::(\d\d)(?:\.0+)?z?)?|h)? ?(?:([ap])\.?m\.?|uhr)?$/;
const DURATION =
  /^(?:([\d.]+) ?h(?:ours?|rs?)?)? ?(?:([\d.]+) ?(?:m|mins?|minutes?)?(?![\d.]| ?s))? ?(?:([\d.]+) ?s(?:ecs?|econds?)?)?$/;
const LONGEST_TIME = 40;
/** Timetables count on past 24:00 for the small hours. */
const LATEST_HOUR = 47;

/** Seconds from midnight, or NaN. */
export function parseClock(text: string): number {
  const match = text.length <= LONGEST_TIME && CLOCK.exec(text.normalize('NFKC').trim().toLowerCase());
  if (!match) return NaN;
  const [hours, minutes, seconds] = match.slice(1, 4).map((part) => Number(part ?? 0));
  const half = match[4];
  if (minutes > 59 || seconds > 59 || hours > (half ? 12 : LATEST_HOUR)) return NaN;
  return (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * HOUR + minutes * MINUTE + seconds;
}

export function timeOfDay(text: string): number {
  const seconds = parseClock(text);
  if (seconds <= DAY) return seconds % DAY;
  throw new InvalidArgumentError('Give a time of day, such as 09:30 or 5:15pm.');
}

/** A bare number is minutes. */
export function duration(text: string): number {
  const parts = text.length <= LONGEST_TIME && DURATION.exec(text.trim().toLowerCase())?.slice(1);
  if (parts && parts.some((part) => part !== undefined)) {
    const [hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
    const total = hours * HOUR + minutes * MINUTE + seconds;
    if (Number.isFinite(total)) return total;
  }
  throw new InvalidArgumentError('Give a duration such as 10min, 90s or 1h30min. A bare number is minutes.');
}
