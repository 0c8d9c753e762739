import { element } from '../dom.js';
import { formatNumber } from '../numbers.js';
import type { Places } from '../places.js';
import { Selection } from '../selection.js';
import { field } from './controls.js';

/** Chooses the places that a query may answer with: all of them, or those of one kind. */
export class CategoryPicker {
  /** Hidden if the file has no column of kinds. */
  readonly element: HTMLElement;
  selection: Selection;
  private readonly listeners: (() => void)[] = [];

  /** `anyCaption` names the choice of no kind, and `kind` is a value of the likeliest column to start on. */
  constructor(places: Places, caption = 'Among', anyCaption = 'All places', kind?: string) {
    const everything = new Selection(places);
    const choices = new Map<HTMLOptionElement, [column: string, kind: string]>();
    const optionsOf = (column: string): HTMLOptionElement[] =>
      [...places.kinds(column)]
        .sort(([a], [b]) => a.localeCompare(b, undefined, { numeric: true }))
        .map(([value, count]) => {
          const option = new Option(`${value} (${formatNumber(count)})`, value);
          option.selected = value === kind && column === places.categoryColumns[0];
          choices.set(option, [column, value]);
          return option;
        });
    const groups = places.categoryColumns.map((label) => element('optgroup', { label }, ...optionsOf(label)));
    const menu = element('select', { ariaLabel: caption }, new Option(anyCaption, ''), ...groups);
    const chosen = (): Selection => {
      const choice = choices.get(menu.selectedOptions[0]);
      return choice ? new Selection(places, ...choice) : everything;
    };
    menu.oninput = () => {
      this.selection = chosen();
      for (const listener of this.listeners) listener();
    };
    this.selection = chosen();
    this.element = field(caption, menu);
    this.element.hidden = groups.length === 0;
  }

  /** Calls `listener` now, and after each new choice before the query is asked again. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }
}
