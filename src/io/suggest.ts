import { quote } from './messages.js';

const LONGEST_WORD = 64;

/** " Did you mean …?" with the choice that is nearest to a mistyped word, or nothing if none is near. */
export function didYouMean(typed: string, choices: Iterable<string>): string {
  const word = simplify(typed);
  let best: string | undefined;
  let fewest = Math.floor(word.length / 3) + 1;
  for (const choice of choices) {
    const other = simplify(choice);
    if (other === '') continue;
    const isPart = Math.min(word.length, other.length) >= 3 && (other.includes(word) || word.includes(other));
    const edits = Math.abs(word.length - other.length) < fewest ? editDistance(word, other) : Infinity;
    const cost = Math.min(edits, isPart ? 1.5 : Infinity);
    if (cost < fewest) [best, fewest] = [choice, cost];
  }
  return best === undefined ? '' : ` Did you mean ${quote(best)}?`;
}

function simplify(text: string): string {
  return text.slice(0, LONGEST_WORD).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Insertions, deletions, replacements and swaps of neighbors that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] + 1 : Infinity;
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]), swap);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}
