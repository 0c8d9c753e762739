// What a subcommand is. To add one, write it in commands/ and list it in program.ts.
import type { Command } from 'commander';
import type { Report } from './answer.js';
import type { Inputs } from './input/inputs.js';

export interface Subcommand<Options> {
  name: string;
  summary: string;
  /** Arguments after the subcommand's name, for --help. */
  examples: string[];
  addOptions(command: Command): void;
  /** Refuses options that contradict each other, before any file is read. */
  check?(options: Options): void;
  answer(context: Context, options: Options): Report | Promise<Report>;
}

export interface Context extends Inputs {
  /** How many answers will have their shapes drawn. The way along the streets costs a request, so others go without. */
  answersDrawn: number;
}
