// Writes the packed and XML formats for tests.
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';

export async function zip(files: Record<string, string | Uint8Array>, options = {}): Promise<Buffer> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [name, content] of Object.entries(files)) {
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  }
  return Buffer.from(await writer.close());
}

export const escapeXml = (text: string) => text.replace(/[&<>"\t\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A string, a number, nothing, or a cell's own attributes and content. */
export type Cell = string | number | null | { attributes: string; xml: string };

export interface WorkbookStyle {
  inlineStrings?: boolean;
  /** Leaves out the addresses of rows and cells. */
  unaddressed?: boolean;
  /** A namespace prefix for every element of a sheet. */
  prefix?: string;
  date1904?: boolean;
  hidden?: string[];
  /** The number format of each style from 1, as a built-in id or a code. */
  formats?: (number | string)[];
}

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const letters = (column: number): string =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

const relationships = (parts: [kind: string, target: string][]) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${parts
    .map(([kind, target], i) => `<Relationship Id="rId${i}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`)
    .join('')}</Relationships>`;

/** A sheet is its rows, or the XML of its sheetData. */
export function workbookParts(sheets: Record<string, Cell[][] | string>, style: WorkbookStyle = {}) {
  const { formats = [], hidden = [], prefix } = style;
  const strings: string[] = [];
  const address = (text: string | number) => (style.unaddressed ? '' : ` r="${text}"`);
  const cellXml = (cell: Cell, at: string) => {
    if (cell === null) return style.unaddressed ? '<c/>' : '';
    if (typeof cell === 'number') return `<c${address(at)}><v>${cell}</v></c>`;
    if (typeof cell === 'object') return `<c${address(at)} ${cell.attributes}>${cell.xml}</c>`;
    if (style.inlineStrings) return `<c${address(at)} t="inlineStr"><is><t>${escapeXml(cell)}</t></is></c>`;
    return `<c${address(at)} t="s"><v>${strings.push(cell) - 1}</v></c>`;
  };
  const rowXml = (cells: Cell[], row: number) =>
    `<row${address(row + 1)}>${cells.map((cell, column) => cellXml(cell, letters(column) + (row + 1))).join('')}</row>`;
  const sheetXml = (rows: Cell[][] | string) => {
    const data = typeof rows === 'string' ? rows : rows.map(rowXml).join('');
    const xml = `<worksheet xmlns${prefix ? `:${prefix}` : ''}="${MAIN}"><sheetData>${data}</sheetData></worksheet>`;
    return prefix ? xml.replace(/<\/?/g, `$&${prefix}:`) : xml;
  };

  const names = Object.keys(sheets);
  const tabs = names.map(
    (name, i) =>
      `<sheet name="${escapeXml(name)}" sheetId="${i + 1}"${hidden.includes(name) ? ' state="hidden"' : ''} r:id="rId${i}"/>`,
  );
  const codes = formats.map((code, i) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + i}" formatCode="${escapeXml(code)}"/>` : '',
  );
  const styles = formats.map((code, i) => `<xf numFmtId="${typeof code === 'string' ? 164 + i : code}"/>`);
  return {
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/sheet${i + 1}.xml`, sheetXml(sheets[name])])),
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><workbookPr date1904="${Number(!!style.date1904)}"/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, i): [string, string] => ['worksheet', `${i % 2 ? '/xl/' : ''}worksheets/sheet${i + 1}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>${styles.join('')}</cellXfs></styleSheet>`,
  };
}

export const workbook = (...parameters: Parameters<typeof workbookParts>) => zip(workbookParts(...parameters));

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
export const gpx = (body: string) =>
  `${DECLARATION}<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>`;
export const kml = (body: string) =>
  `${DECLARATION}<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>${body}</Document></kml>`;
export const placemark = (name: string, coordinates: string, more = '') =>
  `<Placemark><name>${escapeXml(name)}</name>${more}<Point><coordinates>${coordinates}</coordinates></Point></Placemark>`;
