// A question that is asked from a position: once from --at, or from each row of --from.
import type { Command } from 'commander';
import type { Position } from '../../geometry/vector.js';
import type { Answer, Given, Report, RowAnswer, Schema } from '../answer.js';
import { atOption, type Spot } from '../arguments.js';
import type { Inputs, Rows } from '../input/inputs.js';
import { fromOption } from '../input/options.js';
import { locate } from '../input/spots.js';
import { Progress } from '../progress.js';
import { counted, note, UsageError } from '../terminal.js';

export interface StartOptions {
  at?: Spot;
  from?: string;
}

export interface Start {
  /** Counts the starts from 0. */
  number: number;
  position: Position;
  /** The name of the place in --at. */
  name?: string;
  /** Its own id among the places, when --from is the same file. */
  self?: number;
}

export interface Starts {
  count: number;
  get(number: number): Start;
  /** The `self` of each start, if they have one. */
  selves?: number[];
  /** The positions from `first` up to `end`, as x, y, x, y, … */
  coordinates(first: number, end: number): Float64Array;
  /** A failure at one start, which says at which if there are several. */
  blame(number: number, error: unknown): unknown;
}

export interface Question {
  /** What is found, for the title over many rows: "The nearest place". */
  subject: string;
  schema: Schema;
  /** An answer for each start, in order, some at a time. */
  answers(starts: Starts): AsyncIterable<Answer[]> | Iterable<Answer[]>;
}

export function addStartOptions(command: Command, description: string): Command {
  return command.addOption(atOption(description)).addOption(fromOption('ask from each row of this file instead'));
}

export function checkStartOptions({ at, from }: { at?: unknown; from?: string }): void {
  if (at === undefined && from === undefined) throw new UsageError('Give a position with --at, or a file with --from.');
  if (at !== undefined && from !== undefined) throw new UsageError('Give either --at or --from, not both.');
}

export function searchedFrom({ position, name }: Start): Given[] {
  return [{ role: 'at', label: name ?? 'From here', position }];
}

export async function ask(question: Question, inputs: Inputs, { at }: StartOptions): Promise<Report> {
  const { subject, schema } = question;
  const { places, from } = inputs;
  if (from) {
    const title = `${subject}, for ${from.ids.length > 1 ? 'each of ' : ''}${counted(from.ids.length, 'row')}`;
    return { rows: { title, schema, blocks: answerRows(question, inputs, from) } };
  }
  const start = { number: 0, ...locate(places.file, at!, '--at') };
  const coordinates = (): Float64Array => Float64Array.from(start.position);
  const answers: Answer[] = [];
  for await (const block of question.answers({ count: 1, get: () => start, coordinates, blame: (_, error) => error })) {
    answers.push(...block);
  }
  return { whole: { ...answers[0], schema } };
}

async function* answerRows(question: Question, { places, terminal }: Inputs, from: Rows): AsyncIterable<RowAnswer[]> {
  const { file, ids } = from;
  const selves = file === places.file ? ids : undefined;
  const starts: Starts = {
    count: ids.length,
    selves,
    get: (number) => ({
      number,
      position: file.position(ids[number]),
      self: selves?.[number],
    }),
    coordinates: (first, end) => file.coordinates(ids.slice(first, end)),
    blame(number, error) {
      if (error instanceof Error) error.message += ` This came up at ${file.mention(ids[number])} in --from.`;
      return error;
    },
  };
  const progress = new Progress(terminal);
  const tally = { done: 0, empty: 0, unproved: 0 };
  try {
    for await (const answers of question.answers(starts)) {
      const block = answers.map((answer, i) => ({ row: ids[tally.done + i], answer }));
      tally.done += answers.length;
      for (const { groups, caveat } of answers) {
        if (groups.length === 0) tally.empty++;
        if (caveat) tally.unproved++;
      }
      if (terminal.stdout.isTTY) progress.clear();
      yield block;
      progress.show(`Answered ${tally.done.toLocaleString('en')} of ${counted(ids.length, 'row')}`);
    }
  } finally {
    progress.clear();
  }
  const share = (count: number): string => `${count.toLocaleString('en')} of ${counted(ids.length, 'row')}`;
  if (tally.empty > 0) note(terminal, `Nothing was found for ${share(tally.empty)}.`);
  if (tally.unproved > 0)
    note(terminal, `For ${share(tally.unproved)} the answer is not exact: a better one may exist.`);
}
