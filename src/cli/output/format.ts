// What an output format is. To add one, write it in this folder and list it in options.ts.
import type { RowAnswers, View, WholeAnswer } from '../answer.js';

/** Gives its text in pieces, so that a long output is never held whole. */
export interface Format {
  whole(answer: WholeAnswer, view: View): Iterable<string>;
  rows(answers: RowAnswers, view: View): AsyncIterable<string>;
}
