// One coordinate, as people write it. Each function returns NaN for what it cannot read with certainty.

export type Axis = 'x' | 'y';
type DecimalMark = '.' | ',';

/** Longer text is no coordinate, and the patterns below never meet it. */
export const LONGEST_COORDINATE = 100;

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const GROUPED = {
  '.': /^[-+]?[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
/** 1,234 or 1.234: a fraction to some writers, and over a thousand to others. */
export const TWO_READINGS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

const ALREADY_TIDY = /^[-\d][-\d.,]*(?: [-\d.,]+)?$/;

const PART = String.raw`(\d{1,2}(?:\.\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEW]?) ?([-+]?) ?(\d{1,3}(?:\.\d+)?)` +
    String.raw`(?:(?: ?[°D:] ?| |-(?=.*[NSEW]$))${PART}(?:(?: ?['M:] ?| |-)${PART}(?: ?")?|(?: ?['M])?)| ?°?) ?([NSEW]?)$`,
);

/** Plain spellings for typographic signs, full-width digits and spreadsheet armour such as ="1.5". */
export function tidy(text: string): string {
  if (ALREADY_TIDY.test(text)) return text;
  return text
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .normalize('NFKC')
    .replace(/[−‐–—]/g, '-')
    .replace(/[\p{Cf}\0]/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^'|^="(.*)"$/, '$1');
}

/** The decimal mark that a number reveals, if it can be read in only one way. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  if (TWO_READINGS.test(text) || !/[.,]/.test(text)) return undefined;
  if (PLAIN.test(text) || GROUPED['.'].test(text)) return '.';
  return PLAIN.test(text.replace(',', '.')) || GROUPED[','].test(text) ? ',' : undefined;
}

/** A planar coordinate. `decimal` matters only for the numbers that have two readings. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  if (text.length > LONGEST_COORDINATE) return NaN;
  if (decimal === '.' && PLAIN.test(text)) return Number(text);
  const number = tidy(text);
  const mark = decimalMarkOf(number) ?? decimal;
  const digits = GROUPED[mark].test(number) ? number.replace(mark === '.' ? /[, ']/g : /[. ']/g, '') : number;
  return parsePlain(digits);
}

/** A longitude or latitude: decimal, or with minutes and seconds, with a sign or a hemisphere. */
export function parseDegrees(text: string, axis: Axis): number {
  // A tab between numbers separates columns, not degrees from minutes.
  if (text.length > LONGEST_COORDINATE || text.includes('\t')) return NaN;
  const plain = parsePlain(text);
  if (!Number.isNaN(plain)) return plain;
  const angle = tidy(text).replace(',', '.');
  if (PLAIN.test(angle)) return Number(angle);
  // In 48d51m24s the last letter is seconds, not south.
  return parseAngle(angle.replace(/(m ?[\d.]+)s/, '$1"').toUpperCase(), axis);
}

function parsePlain(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  const pointed = text.replace(',', '.');
  return PLAIN.test(pointed) ? Number(pointed) : NaN;
}

function parseAngle(text: string, axis: Axis): number {
  const match = ANGLE.exec(text);
  if (!match) return NaN;
  const [, before, sign, degrees, minutes = '0', seconds = '0', after] = match;
  const hemisphere = before + after;
  if (hemisphere && !(axis === 'x' ? ['E', 'W'] : ['N', 'S']).includes(hemisphere)) return NaN;

  const negative = hemisphere ? 'SW'.includes(hemisphere) : sign === '-';
  const contradicts = sign === (negative ? '+' : '-');
  const fractionTooEarly = (degrees.includes('.') && minutes !== '0') || (minutes.includes('.') && seconds !== '0');
  // Rounding leaves 60 seconds in many real files.
  if (contradicts || fractionTooEarly || Number(minutes) >= 60 || Number(seconds) > 60) return NaN;
  const value = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return negative ? -value : value;
}
