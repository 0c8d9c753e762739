// The answers to all rows of --from as one answer, which a picture can show: each row is a client of its first place.
import { type Given, ranking, type RowAnswer, type RowAnswers, type Shape, type WholeAnswer } from '../answer.js';

/** The routes, ways and areas of more rows than this would hide the map. */
export const MOST_ANSWERS_DRAWN = 100;

export class Overview {
  private readonly blocks: AsyncIterator<RowAnswer[]>;
  private readonly clients: Given[] = [];
  private readonly shapes: Shape[] = [];
  /** How many rows have found each place. */
  private readonly counts = new Map<number, number>();

  constructor(private readonly rows: RowAnswers) {
    this.blocks = rows.blocks[Symbol.asyncIterator]();
  }

  /** The answers, which it takes note of as they pass. */
  async *watch(): AsyncIterable<RowAnswer[]> {
    for (let block; (block = await this.next());) yield block;
  }

  /** Reads the answers that are left, as after a closed pipe. */
  async finish(): Promise<WholeAnswer> {
    while (await this.next());
    const found = Array.from(this.counts, ([id, count]) => ({ id, figures: [count] }));
    found.sort((a, b) => b.figures[0] - a.figures[0] || a.id - b.id);
    return {
      title: () => this.rows.title,
      json: () => null,
      given: this.clients,
      groups: ranking(found, this.shapes),
      schema: { figures: [{ label: 'rows', unit: 'count' }] },
    };
  }

  private async next(): Promise<RowAnswer[] | undefined> {
    const { done, value: block } = await this.blocks.next();
    if (done) return undefined;
    for (const { row, answer } of block) {
      for (const { places, shapes = [] } of answer.groups) {
        for (const { id } of places) this.counts.set(id, (this.counts.get(id) ?? 0) + 1);
        if (this.clients.length < MOST_ANSWERS_DRAWN) this.shapes.push(...shapes);
      }
      const first = answer.groups[0]?.places[0];
      const place = first && { id: first.id, distance: first.figures[0] };
      this.clients.push({ role: 'client', label: '', position: answer.given[0].position, row, place });
    }
    return block;
  }
}
