import { escapeControls } from '../../io/messages.js';
import type { Format } from './format.js';

export const json: Format = {
  whole: (answer) => [`${toJson(answer.json(), 2)}\n`],

  rows: ({ blocks }, { from }) =>
    listOnLines('[', blocks, ({ row, answer }) => [{ from: from!.describe(row), answer: answer.json() }], ']'),
};

/** JSON leaves some control characters as they are, and a terminal would obey them. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/[\x7f-\x9f]/g, escapeControls);
}

/** A list with one item on each line. It opens only with its first block, so an early failure leaves no half of it. */
export async function* listOnLines<Entry>(
  opening: string,
  blocks: AsyncIterable<Entry[]>,
  itemsOf: (entry: Entry) => unknown[],
  closing: string,
): AsyncIterable<string> {
  let before = opening;
  for await (const block of blocks) {
    let piece = '';
    for (const item of block.flatMap(itemsOf)) {
      piece += `${before}\n${toJson(item)}`;
      before = ',';
    }
    yield piece;
  }
  yield `${before === opening ? opening : ''}\n${closing}\n`;
}
