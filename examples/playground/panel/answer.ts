import type { Position } from 'hereabouts';
import { byId, element, tinted } from '../dom.js';
import { formatNumber } from '../numbers.js';
import type { Answer, Row } from '../queries/query.js';

type Frame = (positions: Position[]) => void;

/** Lists an answer in the panel, with the members of its first row. Choosing a row calls `frame`, and lists its own. */
export function listAnswer({ summary, rows }: Answer, frame: Frame): void {
  const members = element('div', { id: 'members' });
  const listMembers = (rank: number): void => members.replaceChildren(...memberList(rows, rank, frame));
  const items = rows.map((row, rank) => {
    const { title, detail, value, color, positions } = row;
    const onclick = (): void => {
      frame(positions);
      listMembers(rank);
    };
    const button = element(
      'button',
      { onclick },
      tinted(element('span', { className: 'badge' }, String(rank + 1)), color),
      element('span', { className: 'place' }, element('span', { title }, title), element('small', {}, detail)),
      element('span', { className: 'value' }, value),
    );
    return element('li', {}, button);
  });
  listMembers(0);
  byId('answer').replaceChildren(element('p', { role: 'status' }, summary), element('ol', {}, ...items), members);
}

function memberList(rows: Row[], rank: number, frame: Frame): HTMLElement[] {
  const members = rows[rank]?.members?.();
  if (!members || members.count === 0) return [];
  const { listed, count, order } = members;
  const items = listed.map(({ title, value, positions }) => {
    const parts = [
      element('span', { className: 'name', title }, title),
      element('span', { className: 'value' }, value),
    ];
    return element('li', {}, element('button', { onclick: () => frame(positions) }, ...parts));
  });
  const heading = `${rows.length > 1 ? `The places of no. ${rank + 1}` : 'Its places'}, ${order}`;
  const rest = count > listed.length ? [element('small', {}, `and ${formatNumber(count - listed.length)} more`)] : [];
  return [tinted(element('h3', {}, heading), rows[rank].color), element('ul', {}, ...items), ...rest];
}
