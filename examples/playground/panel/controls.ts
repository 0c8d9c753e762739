// The panel's controls. Each tells of a new value by an `input` event that bubbles, as the browser's own do.
import { element } from '../dom.js';
import { roundNumbers } from '../numbers.js';
import type { Places } from '../places.js';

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

function slider(
  caption: string,
  values: number[],
  initial: number,
  format: (value: number) => string,
): Control<number> {
  const start = values.findIndex((value) => value >= initial);
  const input = element('input', { type: 'range', max: `${values.length - 1}`, value: `${start}`, ariaLabel: caption });
  const output = element('output');
  const control = { element: field(caption, input, output), value: initial };
  const read = (): void => {
    control.value = values[input.valueAsNumber];
    output.value = input.ariaValueText = format(control.value);
  };
  input.oninput = read;
  read();
  return control;
}

export function countSlider(caption: string, most: number, initial: number): Control<number> {
  const counts = Array.from({ length: most }, (_, step) => step + 1);
  return slider(caption, counts, initial, String);
}

/** Round lengths on a logarithmic scale around `initial`. */
export function lengthSlider(caption: string, places: Places, initial: number): Control<number> {
  return slider(caption, roundNumbers(initial / 20, initial * 20), initial, places.surface.formatDistance);
}
