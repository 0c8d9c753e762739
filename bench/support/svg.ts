// What the charts share. A chart brings its own background, so it reads on a light or a dark page.

/** After Okabe and Ito: distinct to colour-blind readers, and visible on both backgrounds. */
export const COLORS = [
  '#e69f00',
  '#1f83d0',
  '#009e73',
  '#d55e00',
  '#cc79a7',
  '#56b4e9',
  '#8a8a8a',
  '#9467e0',
  '#a89f1c',
];

const STYLE = `
text { font: 12px system-ui, sans-serif; fill: #24292f }
.title { font-weight: 600 }
.note { font-size: 11px; fill: #57606a }
.paper { fill: #fff }
.grid { stroke: #d8dee4 }
.rule { stroke: #57606a }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 }
  .note { fill: #9da7b1 }
  .paper { fill: #0d1117 }
  .grid { stroke: #30363d }
  .rule { stroke: #9da7b1 }
}`;

type Attributes = Record<string, string | number>;

function escape(words: string): string {
  return words.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function element(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escape(value)}"`,
  );
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escape(words));
}

export function picture(title: string, width: number, height: number, parts: string[]): string {
  const head = [element('title', {}, escape(title)), element('style', {}, STYLE)];
  const background = element('rect', { class: 'paper', width, height, rx: 6 });
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return `${element('svg', attributes, ['', ...head, background, ...parts, ''].join('\n'))}\n`;
}

/** A logarithmic axis over whole powers of ten, which holds the positive `values` between two pixel positions. */
export function logAxis(values: number[], from: number, to: number): { ticks: number[]; at(value: number): number } {
  const logs = values.length > 0 ? values.map(Math.log10) : [0];
  const low = Math.floor(Math.min(...logs));
  const high = Math.max(Math.ceil(Math.max(...logs)), low + 1);
  return {
    ticks: Array.from({ length: high - low + 1 }, (_, i) => 10 ** (low + i)),
    at: (value) => from + ((to - from) * (Math.log10(value) - low)) / (high - low),
  };
}
