// Writes SVG elements. All text passes through here, and stays text.
import { plainText } from '../terminal.js';

type Attributes = Record<string, string | number>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return plainText(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

export function round(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

/** `children` are elements already written. */
export function element(name: string, attributes: Attributes, children: string[] = []): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? round(value) : escape(value)}"`)
    .join('');
  return children.length === 0 ? `<${name}${written}/>` : `<${name}${written}>${children.join('\n')}</${name}>`;
}

export function textElement(name: 'text' | 'title', attributes: Attributes, content: string): string {
  return element(name, attributes, [escape(content)]);
}
