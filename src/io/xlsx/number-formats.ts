// A workbook stores dates, times and postcodes as numbers. Only a cell's number format says what it means.
import { walkXml } from '../xml/walk.js';

/** Turns the number in a cell into what its format makes of it. */
export type NumberFormat = (value: number) => number | string;

const DAY_SECONDS = 86_400;
/** 1 January 1970, as a workbook counts days from 1900 or from 1904. */
const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 };
const LAST_DAY = 2_958_465;
/** The number of the 29 February 1900 that Excel counts, although there was none. */
const FALSE_LEAP_DAY = 60;

export type DateSystem = keyof typeof UNIX_EPOCH;

const asNumber: NumberFormat = (value) => value;

/** The format of each cell style, by the style's number. */
export function numberFormats(stylesXml: string, system: DateSystem): NumberFormat[] {
  const byId = new Map<number, NumberFormat>();
  const styles: number[] = [];
  walkXml(stylesXml, {
    enter(name, { numFmtId, formatCode = '' }, parents) {
      if (name === 'numFmt' && parents.at(-1) === 'numFmts') byId.set(Number(numFmtId), formatOf(formatCode, system));
      else if (name === 'xf' && parents.at(-1) === 'cellXfs') styles.push(Number(numFmtId));
    },
  });
  for (const id of new Set(styles)) if (!byId.has(id)) byId.set(id, formatOf(builtInCode(id), system));
  return styles.map((id) => byId.get(id) ?? asNumber);
}

/** A code of the same kind as the format that ECMA-376 gives this id. */
function builtInCode(id: number): string {
  const isIn = (first: number, last: number): boolean => id >= first && id <= last;
  if (isIn(18, 21) || isIn(32, 33) || isIn(45, 47)) return 'h:mm';
  return isIn(14, 22) || isIn(27, 36) || isIn(50, 58) ? 'yyyy-mm-dd' : '';
}

function formatOf(code: string, system: DateSystem): NumberFormat {
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, '');
  if (/^0{2,}$/.test(code.slice(0, 255))) {
    return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(bare.length, '0') : value);
  }
  // Excel has no format for angles, so people divide them by 24 and show them as hours: [h]°mm'ss".
  if (/\[h+\]/i.test(bare) && code.includes('°')) return (value) => 24 * value;
  if (/[yd]/i.test(bare)) return (value) => dateOf(value, system);
  if (/[hs]/i.test(bare)) return timeOf;
  return /m/i.test(bare) ? (value) => dateOf(value, system) : asNumber;
}

/** As in 2024-05-17 or 2024-05-17T09:30:00. A workbook knows no time zone. */
function dateOf(days: number, system: DateSystem): number | string {
  if (!(days >= 0 && days <= LAST_DAY)) return days;
  const sinceEpoch = days - UNIX_EPOCH[system] + Number(system === 1900 && days < FALSE_LEAP_DAY);
  return shortIsoDate(new Date(1000 * Math.round(sinceEpoch * DAY_SECONDS)).toISOString());
}

/** For cells that hold a date or a time as ISO 8601 text, so that they read like those that hold a number. */
export function shortIsoDate(text: string): string {
  return text.replace(/(?:T00:00:00)?(?:\.000)?Z?$/, '').replace(/^(\d\d:\d\d):00$/, '$1');
}

/** As in 09:30 or 09:30:15. A duration may pass 24 hours. */
function timeOf(days: number): number | string {
  if (!(days >= 0 && days <= LAST_DAY)) return days;
  const seconds = Math.round(days * DAY_SECONDS);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts
    .slice(0, parts[2] === 0 ? 2 : 3)
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}
