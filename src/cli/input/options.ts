// The flags that say how to read a file and which of its rows to keep. The --from file has each of them too.
import { type Command, Option } from 'commander';
import { FORMATS, type ReadOptions } from '../../io/types.js';
import { condition, encoding, once, repeated } from '../arguments.js';
import type { FlagPrefix } from '../terminal.js';

/** What the flags of both files come to. */
export interface InputOptions {
  from?: string;
  where?: string[];
  fromWhere?: string[];
  strict?: boolean;
}

interface ReadingFlag {
  flag: string;
  description: string;
  choices?: readonly string[];
  parse?: (text: string) => string;
}

const READING_FLAGS: Record<Exclude<keyof ReadOptions, 'strict'>, ReadingFlag> = {
  x: { flag: 'x <column>', description: 'the longitude or x column, by name or number' },
  y: { flag: 'y <column>', description: 'the latitude or y column, by name or number' },
  metric: { flag: 'metric <metric>', description: 'degrees on the globe, or a flat plane', choices: ['geo', 'planar'] },
  format: { flag: 'input-format <format>', description: "the file's format", choices: FORMATS },
  encoding: { flag: 'encoding <name>', description: 'such as windows-1251 or shift_jis', parse: encoding },
  decimal: {
    flag: 'decimal <mark>',
    description: 'the decimal mark, where 1,234 has two readings',
    choices: ['.', ','],
  },
  sheet: { flag: 'sheet <sheet>', description: "a workbook's sheet, by name or number" },
  shapes: { flag: 'shapes <how>', description: 'read each line or polygon as one point', choices: ['center'] },
};

export function fromOption(description: string): Option {
  return new Option('--from <file>', description).argParser(once(String));
}

export function addFilterOptions(command: Command): void {
  command
    .option('--where <condition>', 'search only such places, as in kind=cafe, seats>=30, name~tea', repeated(condition))
    .option('--from-where <condition>', 'use only such rows of --from', repeated(condition));
}

export function addReadingOptions(command: Command): void {
  command.optionsGroup('Reading the file (detected where left out):');
  for (const reading of Object.values(READING_FLAGS)) command.addOption(toOption(reading, '--'));
  command.option('--strict', 'stop at a row without a usable position, in either file');
  command.optionsGroup('Reading the --from file:');
  for (const reading of Object.values(READING_FLAGS)) command.addOption(toOption(reading, '--from-'));
}

/** The reader's options for one of the two files. It has a key only for each flag that was given. */
export function readOptionsOf(options: InputOptions, prefix: FlagPrefix): ReadOptions {
  const entries = Object.entries(READING_FLAGS).map(([name, reading]) => [
    name,
    (options as Record<string, unknown>)[toOption(reading, prefix).attributeName()],
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function toOption({ flag, description, choices, parse }: ReadingFlag, prefix: FlagPrefix): Option {
  const option = new Option(prefix + flag, prefix === '--' ? description : `as --${flag.split(' ')[0]}`);
  if (choices) option.choices(choices);
  return parse ? option.argParser(parse) : option;
}
