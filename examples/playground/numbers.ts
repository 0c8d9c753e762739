const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Three significant digits, or all the digits before the point. */
export function formatNumber(value: number): string {
  return (Math.abs(value) >= 100 ? WHOLE : THREE_DIGITS).format(value);
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The value that the given share of the values lie below. */
export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/** The round numbers from `low` to `high`, ascending. */
export function roundNumbers(low: number, high: number, leads = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8]): number[] {
  const numbers: number[] = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
    numbers.push(...leads.map((lead) => Number(`${lead}e${power}`)));
  }
  return numbers.filter((number) => number >= low && number <= high);
}
