// Reads the arguments, runs a subcommand, and turns every failure into one message and an exit status.
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { assign } from './commands/assign.js';
import { meet } from './commands/meet.js';
import { nearest } from './commands/nearest.js';
import { neighborhood } from './commands/neighborhood.js';
import { route } from './commands/route.js';
import { window } from './commands/window.js';
import { within } from './commands/within.js';
import { type CommonOptions, execute } from './execute.js';
import { addFilterOptions, addReadingOptions } from './input/options.js';
import { addOutputOptions } from './output/options.js';
import type { Subcommand } from './subcommand.js';
import { plainText, type Terminal, UsageError, withFlags } from './terminal.js';

const SUBCOMMANDS: Subcommand<object>[] = [nearest, within, meet, assign, route, neighborhood, window];
const EXIT = { answered: 0, badData: 1, badUsage: 2 };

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
    .description(
      'Exact answers about the places in a CSV, Excel, GeoJSON, JSON, GPX or KML file. Distances are straight lines, unless you give --travel.',
    )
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
    subcommand.addOptions(command.optionsGroup('Question:'));
    addFilterOptions(command.optionsGroup('Question:'));
    addOutputOptions(command);
    addReadingOptions(command);
  }
  return program;
}

function examples(subcommands: Subcommand<object>[], most: number): string {
  const lines = subcommands.flatMap(({ name, examples }) =>
    examples.slice(0, most).map((example) => `  hereabouts ${name} ${example}`),
  );
  return `\nExamples:\n${lines.join('\n')}\n\nPositions are longitude first. Lengths are metres, unless the file has plain x and y.`;
}
