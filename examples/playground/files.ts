// Takes a file from a drop or the file chooser, and asks for help when it cannot be read unaided.
import { readPoints, type ParsedPoints, type ReadOptions } from 'hereabouts/io';
import { byId, element } from './dom.js';
import { counted } from './numbers.js';

type Open = (parsed: ParsedPoints) => void;

const MAX_SKIPPED_ROWS_LISTED = 3;

export function watchFiles(open: Open): void {
  const chooser = byId<HTMLInputElement>('file');
  const take = (files?: FileList | null): void => {
    byId('problem').querySelector('form')!.reset();
    if (files?.length) void read(files[0], open);
  };
  byId('open').onclick = () => chooser.click();
  chooser.onchange = () => {
    take(chooser.files);
    // So that choosing the same file again counts as a change.
    chooser.value = '';
  };

  const { body } = document;
  body.ondragover = (event) => {
    event.preventDefault();
    body.classList.add('dropping');
  };
  body.ondragleave = () => body.classList.remove('dropping');
  body.ondrop = (event) => {
    event.preventDefault();
    body.classList.remove('dropping');
    take(event.dataTransfer?.files);
  };
}

/** The file that was brought last. Reading takes a while, and an earlier one must not replace it. */
let newest: File | undefined;

async function read(file: File, open: Open, options?: ReadOptions): Promise<void> {
  newest = file;
  const retry = (chosen: ReadOptions): void => void read(file, open, chosen);
  try {
    const parsed = await readPoints(await file.arrayBuffer(), { shapes: 'center', ...options });
    if (file !== newest) return;
    if (parsed.points.length === 0) throw new Error(['It holds no places.', ...remarksOn(parsed)].join(' '));
    open(parsed);
    showSource(file.name, parsed, () => askForOptions(`Options for ${file.name}`, parsed.notes.join(' '), retry));
  } catch (error) {
    if (file === newest) askForOptions(`Could not read ${file.name}`, (error as Error).message, retry);
  }
}

/** What the reader assumed or left out. */
function remarksOn({ skipped, notes }: ParsedPoints): string[] {
  return [...notes, ...skipped.slice(0, MAX_SKIPPED_ROWS_LISTED).map(({ row, reason }) => `Row ${row}: ${reason}.`)];
}

function showSource(name: string, parsed: ParsedPoints, changeOptions: () => void): void {
  const { points, skipped } = parsed;
  const skips = skipped.length > 0 ? `; ${counted(skipped.length, 'row')} skipped` : '';
  byId('source').textContent = `${counted(points.length / 2, 'place')} in ${name}${skips}`;
  byId('credit').hidden = true;

  const box = byId('notes');
  const dismiss = element('button', { onclick: () => box.replaceChildren() }, 'OK');
  const buttons = element('footer', {}, dismiss, element('button', { onclick: changeOptions }, 'Options…'));
  const lines = remarksOn(parsed).map((line) => element('p', {}, line));
  box.replaceChildren(...lines, ...(lines.length > 0 ? [buttons] : []));
}

function askForOptions(title: string, message: string, retry: (options: ReadOptions) => void): void {
  const dialog = byId<HTMLDialogElement>('problem');
  byId('problem-title').textContent = title;
  byId('problem-message').textContent = message;
  dialog.returnValue = '';
  dialog.onclose = () => {
    const filled = [...new FormData(dialog.querySelector('form')!)].filter(([, value]) => value !== '');
    if (dialog.returnValue === 'retry') retry(Object.fromEntries(filled));
  };
  dialog.showModal();
}
