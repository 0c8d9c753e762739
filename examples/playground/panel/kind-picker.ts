import { element, tinted } from '../dom.js';
import { SERIES } from '../palette.js';
import type { Places } from '../places.js';
import { announceInput, field } from './controls.js';

/** Chooses a column, and which of its values a route must visit. */
export class KindPicker {
  readonly elements: HTMLElement[];
  /** Empty if the file has no column of kinds. */
  column: string;
  chosen: string[];
  /** For each place, 0 or else 1 + the position of its kind in `chosen`. A new array after each change. */
  tints = new Uint8Array();
  private readonly chips = element('div', { className: 'chips' });

  constructor(
    private readonly places: Places,
    chosen?: string[],
  ) {
    const columns = places.categoryColumns;
    this.column = columns[0] ?? '';
    this.chosen = chosen ?? this.commonest();
    this.render();

    const menu = element('select', { ariaLabel: 'Column' }, ...columns.map((column) => new Option(column, column)));
    menu.oninput = () => {
      this.column = menu.value;
      this.choose(this.commonest());
    };
    this.elements = [...(columns.length > 1 ? [field('Column', menu)] : []), ...(this.column ? [this.chips] : [])];
  }

  /** The column's values, commonest first. */
  private kinds(): string[] {
    return [...this.places.kinds(this.column).keys()];
  }

  private commonest(): string[] {
    return this.column ? this.kinds().slice(0, 4) : [];
  }

  private choose(chosen: string[]): void {
    this.chosen = chosen;
    this.render();
    announceInput(this.chips);
  }

  private render(): void {
    const { places, column, chosen } = this;
    this.tints = new Uint8Array(places.size).map((_, id) => chosen.indexOf(places.text(id, column)) + 1);

    const chips = chosen.map((kind, position) => {
      const onclick = (): void => this.choose(chosen.filter((other) => other !== kind));
      return tinted(element('button', { ariaLabel: `Remove ${kind}`, onclick }, `${kind} ×`), SERIES[position]);
    });
    const others = this.kinds()
      .filter((kind) => !chosen.includes(kind))
      .sort((a, b) => a.localeCompare(b));
    const menu = element('select', { ariaLabel: 'Add a kind of place' }, new Option('Add…', ''));
    menu.append(...others.map((kind) => new Option(kind, kind)));
    menu.hidden = others.length === 0 || chosen.length === SERIES.length;
    menu.onchange = () => this.choose([...chosen, menu.value]);
    this.chips.replaceChildren(...chips, menu);
  }
}
