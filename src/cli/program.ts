// Reads the arguments, runs a subcommand, and turns every failure into one message and an exit status.
import { existsSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Command, CommanderError, Option } from 'commander';
import { escapeControls } from '../io/messages.js';
import { FORMATS, type ParseOptions } from '../io/types.js';
import type { Answer, Subcommand } from './answer.js';
import { condition, type Condition, encoding, list, repeated } from './arguments.js';
import { meet } from './commands/meet.js';
import { nearest } from './commands/nearest.js';
import { neighborhood } from './commands/neighborhood.js';
import { route } from './commands/route.js';
import { window } from './commands/window.js';
import { fileError, load } from './load.js';
import { toGeoJson } from './output/geojson.js';
import { toTable } from './output/table.js';
import { toPicture } from './picture/picture.js';
import { Places } from './places.js';
import { counted, note, plainText, type Terminal, UsageError, withFlags } from './terminal.js';

const SUBCOMMANDS: Subcommand<never>[] = [nearest, meet, route, neighborhood, window];
const EXIT = { answered: 0, badData: 1, badUsage: 2 };

interface CommonOptions extends Omit<ParseOptions, 'format'> {
  where?: Condition[];
  format: 'table' | 'json' | 'geojson';
  show?: string[];
  svg?: string;
  stats?: boolean;
  inputFormat?: ParseOptions['format'];
}

/** Runs the command with the arguments after its name, and gives the exit status. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    await createProgram(terminal).parseAsync(args, { from: 'user' });
    return EXIT.answered;
  } catch (error) {
    // Commander has written its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.answered : EXIT.badUsage;
    terminal.stderr.write(`error: ${plainText(withFlags((error as Error).message))}\n`);
    return error instanceof UsageError ? EXIT.badUsage : EXIT.badData;
  }
}

function createProgram(terminal: Terminal): Command {
  const program = new Command('hereabouts')
    .description('Exact answers about the places in a CSV, TSV, GeoJSON or JSON file. Distances are straight lines.')
    .version(createRequire(import.meta.url)('hereabouts/package.json').version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      outputError: (text, write) => write(text.split('\n').map(plainText).join('\n')),
    })
    .addHelpText('after', `${examples(SUBCOMMANDS, 1)}\n\nRun "hereabouts COMMAND --help" for a command's options.`);

  for (const subcommand of SUBCOMMANDS) {
    const command = program
      .command(subcommand.name)
      .description(subcommand.summary)
      .argument('<file>', 'the places, or - for standard input')
      .addHelpText('after', examples([subcommand], Infinity))
      .action((file: string, options: CommonOptions) => execute(subcommand, file, options, terminal));
    addCommonOptions(subcommand.addOptions(command.optionsGroup('Question:')));
  }
  return program;
}

function examples(subcommands: Subcommand<never>[], most: number): string {
  const lines = subcommands.flatMap(({ name, examples }) =>
    examples.slice(0, most).map((example) => `  hereabouts ${name} places.csv ${example}`),
  );
  return `\nExamples:\n${lines.join('\n')}\n\nPositions are longitude first. Lengths are metres, unless the file has plain x and y.`;
}

function addCommonOptions(command: Command): void {
  command
    .option('--where <column=values>', 'search only these places; != excludes; may be repeated', repeated(condition))
    .optionsGroup('Output:')
    .addOption(
      new Option('--format <format>', 'how to print the answer').choices(['table', 'json', 'geojson']).default('table'),
    )
    .option('--show <columns>', 'the columns for the table and the picture, between commas', list)
    .option('--svg <file>', 'also draw the answer among the nearby places; - prints only the picture')
    .option('--stats', 'report the work that the search did')
    .optionsGroup('Reading the file (detected where left out):')
    .option('--x <column>', 'the longitude or x column, by name or number')
    .option('--y <column>', 'the latitude or y column, by name or number')
    .addOption(new Option('--metric <metric>', 'degrees on the globe, or a flat plane').choices(['geo', 'planar']))
    .addOption(new Option('--input-format <format>', "the file's format").choices(FORMATS))
    .option('--encoding <name>', 'such as windows-1251 or shift_jis', encoding)
    .addOption(new Option('--decimal <mark>', 'the decimal mark of planar coordinates').choices(['.', ',']))
    .option('--strict', 'stop at a row without a usable position');
}

async function execute(
  subcommand: Subcommand<never>,
  file: string,
  options: CommonOptions,
  terminal: Terminal,
): Promise<void> {
  const { x, y, metric, inputFormat: format, encoding, decimal, strict, where = [], svg } = options;
  subcommand.check?.(options as never);
  if (svg !== undefined && isSameFile(svg, file)) throw new UsageError('--svg would overwrite the file of places.');
  const parsed = await load(file, { x, y, metric, format, encoding, decimal, strict }, terminal);
  const places = new Places(parsed, where, terminal);
  const chosen = options.show?.map((column) => places.columns.find(column, '--show'));
  const answer = ask(subcommand, places, options);
  const shown = chosen ?? [...new Set([...places.columns.usual(), ...places.askedColumns])];

  if (svg !== undefined && svg !== '-') save(svg, toPicture(answer, places, shown));
  if (svg === '-') terminal.stdout.write(toPicture(answer, places, shown));
  else if (options.format === 'table') terminal.stdout.write(toTable(answer, places, shown));
  else terminal.stdout.write(toJson(options.format === 'json' ? answer.json : toGeoJson(answer, places)));
  if (options.stats) {
    const { nodes = 0, points = 0 } = places.stats;
    note(terminal, `Visited ${counted(nodes, 'node')} and examined ${counted(points, 'point')}.`);
  }
}

/** The file has been checked by now, so a value that a query refuses came from the arguments. */
function ask(subcommand: Subcommand<never>, places: Places, options: CommonOptions): Answer {
  try {
    return subcommand.answer(places, options as never);
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(error.message) : error;
  }
}

function isSameFile(a: string, b: string): boolean {
  return existsSync(a) && existsSync(b) && realpathSync(a) === realpathSync(b);
}

function save(path: string, content: string): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** JSON leaves some control characters as they are, and a terminal would obey them. */
function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escapeControls)}\n`;
}
