// The panel's controls. Each tells of a new value by an `input` event that bubbles, as the browser's own do.
import { element } from '../dom.js';

export interface Control<Value> {
  element: HTMLElement;
  value: Value;
}

export function announceInput(source: HTMLElement): void {
  source.dispatchEvent(new Event('input', { bubbles: true }));
}

/** A captioned line of the panel. */
export function field(caption: string, ...content: HTMLElement[]): HTMLElement {
  return element(
    'div',
    { className: 'field', role: 'group', ariaLabel: caption },
    element('span', {}, caption),
    ...content,
  );
}

/** A row of buttons of which one is pressed. */
export function segments(captions: string[], pressed: number, choose: (position: number) => void): HTMLElement {
  const buttons = captions.map((caption, position) => {
    const onclick = (): void => {
      buttons.forEach((button, other) => (button.ariaPressed = String(other === position)));
      choose(position);
    };
    return element('button', { ariaPressed: String(position === pressed), onclick }, caption);
  });
  return element('div', { className: 'segments' }, ...buttons);
}

/** One of a few values, given with their captions. It starts on the first. */
export function choice<Value extends string>(caption: string, captions: Record<Value, string>): Control<Value> {
  const values = Object.keys(captions) as Value[];
  const buttons = segments(Object.values(captions), 0, (position) => {
    control.value = values[position];
    announceInput(buttons);
  });
  const control = { element: field(caption, buttons), value: values[0] };
  return control;
}

/** One of a list of numbers, which may change with the other controls. */
export class Slider implements Control<number> {
  readonly element: HTMLElement;
  private values: number[] = [];
  private readonly input: HTMLInputElement;
  private readonly output = element('output');

  constructor(
    caption: string,
    private readonly format: (value: number) => string,
  ) {
    this.input = element('input', { type: 'range', ariaLabel: caption, oninput: () => this.showValue() });
    this.element = field(caption, this.input, this.output);
  }

  get value(): number {
    return this.values[this.input.valueAsNumber];
  }

  /** Offers these ascending values, and starts on the first that is at least `initial`. */
  offer(values: number[], initial: number): this {
    this.values = values;
    this.input.max = String(values.length - 1);
    this.input.value = String(values.findIndex((value) => value >= initial));
    this.showValue();
    return this;
  }

  private showValue(): void {
    this.output.value = this.input.ariaValueText = this.format(this.value);
  }
}

export function countsUpTo(most: number): number[] {
  return Array.from({ length: most }, (_, step) => step + 1);
}

export function countSlider(caption: string, most: number, initial: number): Slider {
  return new Slider(caption, String).offer(countsUpTo(most), initial);
}
