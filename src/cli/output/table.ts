import { GEO } from '../../geometry/sphere/metric.js';
import type { Answer } from '../answer.js';
import type { Places } from '../places.js';
import { fit, plainText } from '../terminal.js';
import { formatLength, formatPosition } from '../units.js';

const WIDEST_CELL = 48;
/** The rank and the distance come first, and are aligned to the right. */
const FIGURES = 2;

type Cell = ReturnType<typeof fit>;

export function toTable(answer: Answer, places: Places, shown: string[]): string {
  const { metric, columns } = places;
  const toCells = (texts: string[]): Cell[] => texts.map((text) => fit(plainText(text), WIDEST_CELL));
  const header = toCells(['#', answer.distanceLabel, ...shown, metric === GEO ? 'lon,lat' : 'x,y', 'id']);
  const bodies = answer.groups.map((group) =>
    group.places.map(({ id, distance }, i) =>
      toCells([
        String(i + 1),
        formatLength(metric, distance),
        ...shown.map((column) => columns.text(id, column)),
        formatPosition(metric, places.position(id)),
        String(id),
      ]),
    ),
  );
  const rows = bodies.flat();
  const widths = header.map((cell, i) => rows.reduce((most, row) => Math.max(most, row[i].width), cell.width));
  const toLine = (cells: Cell[]): string => {
    const padded = cells.map(({ text, width }, i) => {
      const padding = ' '.repeat(widths[i] - width);
      return i < FIGURES || i === cells.length - 1 ? padding + text : text + padding;
    });
    return `${padded.join('  ')}\n`;
  };
  const sections = answer.groups.map(
    ({ heading }, i) => `\n${heading ? `${heading}\n` : ''}${[header, ...bodies[i]].map(toLine).join('')}`,
  );
  return `${plainText(answer.title)}\n${sections.join('')}`;
}
