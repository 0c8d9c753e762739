// One run of a subcommand. input/ opens the files. The subcommand, in commands/, asks its question: through rows/ if
// it is asked from a position, and through travel/ if it goes by time. It gives a `Report`, which output/ prints and
// picture/ draws, without knowing which subcommand made it.
import type { Report, View } from './answer.js';
import { isSameFile, save } from './files.js';
import { checkInputOptions, openInputs } from './input/inputs.js';
import type { InputOptions } from './input/options.js';
import type { Work } from './input/places.js';
import { FORMATS, type OutputOptions } from './output/options.js';
import { print } from './output/print.js';
import { MOST_ANSWERS_DRAWN, Overview } from './picture/overview.js';
import { toPicture } from './picture/picture.js';
import type { Subcommand } from './subcommand.js';
import { counted, note, type Terminal, UsageError } from './terminal.js';

export type CommonOptions = InputOptions & OutputOptions & { map?: string };

export async function execute<Options>(
  subcommand: Subcommand<Options>,
  path: string,
  options: Options & CommonOptions,
  terminal: Terminal,
): Promise<void> {
  const { svg, format } = options;
  subcommand.check?.(options);
  checkInputOptions(options);
  const overwritten =
    svg && svg !== '-' && [path, options.from, options.map].find((file) => file && isSameFile(svg, file));
  if (overwritten) throw new UsageError(`--svg would overwrite ${overwritten}, which is to be read.`);

  const work: Work | undefined = options.stats ? {} : undefined;
  const inputs = await openInputs(path, options, terminal, work);
  const { places, from } = inputs;
  const chosen = options.show?.map((column) => places.file.columns.find(column, '--show'));
  const view: View = { places, from: from?.file, chosen, isTerminal: terminal.stdout.isTTY ?? false };
  const answersDrawn = format === 'geojson' ? Infinity : svg === undefined ? 0 : MOST_ANSWERS_DRAWN;
  try {
    await write(await subcommand.answer({ ...inputs, answersDrawn }, options), view, options, terminal);
  } catch (error) {
    // The files have been checked by now, so a value that a query refuses came from the arguments.
    throw error instanceof RangeError ? new UsageError(error.message) : error;
  }
  if (work) note(terminal, describeWork(work));
}

async function write(report: Report, view: View, { svg, format }: OutputOptions, terminal: Terminal): Promise<void> {
  const output = FORMATS[format];
  if ('whole' in report) {
    const { whole } = report;
    if (whole.caveat) note(terminal, whole.caveat);
    if (svg !== undefined && svg !== '-') save(svg, toPicture(whole, view));
    return print(svg === '-' ? [toPicture(whole, view)] : output.whole(whole, view), terminal);
  }
  if (svg === undefined) return print(output.rows(report.rows, view), terminal);
  const overview = new Overview(report.rows);
  if (svg !== '-') await print(output.rows({ ...report.rows, blocks: overview.watch() }, view), terminal);
  const picture = toPicture(await overview.finish(), view);
  return svg === '-' ? print([picture], terminal) : save(svg, picture);
}

function describeWork({ nodes = 0, points = 0, cells, requests = 0 }: Work): string {
  if (cells !== undefined) return `Asked for ${counted(cells, 'travel time')} in ${counted(requests, 'request')}.`;
  return `Visited ${counted(nodes, 'node')} and examined ${counted(points, 'point')}.`;
}
