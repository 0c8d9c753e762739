import { type Command, Option } from 'commander';
import { list } from '../arguments.js';
import { csv } from './csv.js';
import { geojson } from './geojson.js';
import { json } from './json.js';
import { table } from './table.js';

export const FORMATS = {
  table,
  csv: csv({ separator: ',', decimal: '.' }),
  'csv-semicolon': csv({ separator: ';', decimal: ',' }),
  json,
  geojson,
};

export interface OutputOptions {
  format: keyof typeof FORMATS;
  show?: string[];
  svg?: string;
  stats?: boolean;
}

export function addOutputOptions(command: Command): void {
  command
    .optionsGroup('Output:')
    .addOption(
      new Option('--format <format>', 'how to print the answer').choices(Object.keys(FORMATS)).default('table'),
    )
    .option('--show <columns>', "the places' columns for the table, the CSV and the picture, between commas", list)
    .option('--svg <file>', 'also draw the answer among the nearby places; - prints only the picture')
    .option('--stats', 'report the work that the search did');
}
