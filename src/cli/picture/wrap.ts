// SVG does not wrap text, and the viewer picks the font, so widths are estimated on the safe side.
import { characters, fit, isWide, plainText } from '../terminal.js';

/** Longer text is a description and no label. */
const LONGEST_LABEL = 400;

/** In pixels, for a wide sans-serif font such as DejaVu Sans. */
export function textWidth(text: string, size: number): number {
  return size * characters(text).reduce((sum, character) => sum + emsOf(character), 0);
}

/** Lines of at most `width` pixels, broken at spaces where there are any. */
export function wrap(text: string, size: number, width: number): string[] {
  const lines = [''];
  const fits = (line: string): boolean => textWidth(line.trimEnd(), size) <= width;
  for (const word of fit(plainText(text), LONGEST_LABEL).text.split(/(?<= )/)) {
    for (const piece of fits(word) ? [word] : characters(word)) {
      if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trim());
}

function emsOf(character: string): number {
  if (isWide(character)) return 1.15;
  if (/[mwMW@%…—ЖШЩЮМФжшщюмф]/.test(character)) return 1.02;
  if (/[ .,:;'!|ijlI·]/.test(character)) return 0.34;
  if (/[frt()-]/.test(character)) return 0.42;
  return /\p{Lu}/u.test(character) ? 0.76 : 0.64;
}
