// Takes a file from a drop or the file chooser, and asks for help when it cannot be read unaided.
import { parsePoints, type ParsedPoints, type ParseOptions } from 'hereabouts/io';
import { byId, element } from './dom.js';
import { formatNumber } from './numbers.js';

type Open = (parsed: ParsedPoints) => void;

const MAX_SKIPPED_ROWS_LISTED = 3;

const counted = (count: number, noun: string): string => `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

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

async function read(file: File, open: Open, options?: ParseOptions): Promise<void> {
  try {
    const parsed = parsePoints(new Uint8Array(await file.arrayBuffer()), options);
    if (parsed.points.length === 0) throw new Error('It holds no places.');
    open(parsed);
    showSource(file.name, parsed);
  } catch (error) {
    askForOptions(file.name, (error as Error).message, (chosen) => read(file, open, chosen));
  }
}

/** Names the file, and says what its reader assumed or left out. */
function showSource(name: string, { points, skipped, notes }: ParsedPoints): void {
  const skips = skipped.length > 0 ? `; ${counted(skipped.length, 'row')} skipped` : '';
  byId('source').textContent = `${counted(points.length / 2, 'place')} in ${name}${skips}`;
  byId('credit').hidden = true;

  const reasons = skipped.slice(0, MAX_SKIPPED_ROWS_LISTED).map(({ row, reason }) => `Row ${row}: ${reason}`);
  const box = byId('notes');
  const dismiss = element('button', { onclick: () => box.replaceChildren() }, 'OK');
  const lines = [...notes, ...reasons].map((line) => element('p', {}, line));
  box.replaceChildren(...lines, ...(lines.length > 0 ? [dismiss] : []));
}

function askForOptions(name: string, problem: string, retry: (options: ParseOptions) => void): void {
  const dialog = byId<HTMLDialogElement>('problem');
  byId('problem-title').textContent = `Could not read ${name}`;
  byId('problem-message').textContent = problem;
  dialog.returnValue = '';
  dialog.onclose = () => {
    const filled = [...new FormData(dialog.querySelector('form')!)].filter(([, value]) => value !== '');
    if (dialog.returnValue === 'retry') retry(Object.fromEntries(filled));
  };
  dialog.showModal();
}
