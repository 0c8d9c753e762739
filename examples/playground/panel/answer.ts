import type { Position } from 'hereabouts';
import { byId, element, tinted } from '../dom.js';
import type { Answer } from '../queries/query.js';

/** Lists an answer in the panel. Choosing a row calls `frame`. */
export function listAnswer({ summary, rows }: Answer, frame: (positions: Position[]) => void): void {
  const items = rows.map(({ title, detail, value, color, positions }, rank) => {
    const button = element(
      'button',
      { onclick: () => frame(positions) },
      tinted(element('span', { className: 'badge' }, String(rank + 1)), color),
      element('span', { className: 'place' }, element('span', { title }, title), element('small', {}, detail)),
      element('span', { className: 'value' }, value),
    );
    return element('li', {}, button);
  });
  byId('answer').replaceChildren(element('p', { role: 'status' }, summary), element('ol', {}, ...items));
}
