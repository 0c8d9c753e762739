// The parts of a workbook: its list of sheets, and the strings and formats that the sheets share.
import { toText } from '../decode.js';
import type { Archive } from '../packed/archive.js';
import { walkXml } from '../xml/walk.js';
import { cellText, isCellText, type Shared, sheetRows, type SheetRows } from './cells.js';
import { type DateSystem, numberFormats } from './number-formats.js';

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Unpacks and reads the sheet. */
  rows(): Promise<SheetRows>;
}

interface Relationship {
  id: string;
  /** The last word of its type, such as "worksheet". */
  kind: string;
  path: string;
}

/** The sheets that have cells, in the order of their tabs. */
export async function sheetsOf(archive: Archive): Promise<Sheet[]> {
  const xmlAt = async (path: string): Promise<string> => toText(await archive.unpack(path), { options: {}, notes: [] });
  const optionalXml = async (path = ''): Promise<string> => (archive.holds(path) ? xmlAt(path) : '');
  const pathOf = (all: Relationship[], kind: string): string | undefined => all.find((one) => one.kind === kind)?.path;

  const main = pathOf(relationships(await optionalXml('_rels/.rels'), ''), 'officeDocument') ?? 'xl/workbook.xml';
  const parts = relationships(await xmlAt(main.replace(/[^/]*$/, '_rels/$&.rels')), main.replace(/[^/]*$/, ''));
  const { tabs, system } = tabsOf(await xmlAt(main));
  const shared: Shared = {
    strings: sharedStrings(await optionalXml(pathOf(parts, 'sharedStrings'))),
    formats: numberFormats(await optionalXml(pathOf(parts, 'styles')), system),
  };
  const paths = new Map(parts.filter(({ kind }) => kind === 'worksheet').map(({ id, path }) => [id, path]));
  return tabs.flatMap(({ name, hidden, id }) => {
    const path = paths.get(id);
    return path ? [{ name, hidden, rows: async () => sheetRows(await xmlAt(path), shared) }] : [];
  });
}

function relationships(xml: string, folder: string): Relationship[] {
  const found: Relationship[] = [];
  walkXml(xml, {
    enter(name, { Id: id = '', Type = '', Target = '' }) {
      const path = Target.startsWith('/') ? Target.slice(1) : folder + Target.replace(/^\.\//, '');
      if (name === 'Relationship') found.push({ id, kind: Type.slice(Type.lastIndexOf('/') + 1), path });
    },
  });
  return found;
}

function tabsOf(xml: string): { tabs: { name: string; hidden: boolean; id: string }[]; system: DateSystem } {
  const tabs: ReturnType<typeof tabsOf>['tabs'] = [];
  let system: DateSystem = 1900;
  walkXml(xml, {
    enter(element, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (element === 'workbookPr' && (date1904 === '1' || date1904 === 'true')) system = 1904;
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
      tabs.push({ name: cellText(name), hidden: state !== 'visible', id });
    },
  });
  return { tabs, system };
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let runs = '';
  walkXml(xml, {
    leave(name, text, parents) {
      if (isCellText(name, parents)) runs += text;
      if (name !== 'si') return;
      strings.push(cellText(runs));
      runs = '';
    },
  });
  return strings;
}
