// Checks of the caller's functions. A promise is truthy, so an async filter would silently accept every point.
import { checkFunction, tagOf } from './values.js';

function notSynchronous(name: string): TypeError {
  return new TypeError(`${name} must answer at once, but it gives a promise; await what it needs before the call.`);
}

/** A function that is not declared `async`. Pass what it returns to `checkAnswer`, too. */
export function checkCallback<T>(callback: T, name: string): T {
  const kind = tagOf(checkFunction(callback, name));
  if (kind === 'AsyncFunction' || kind === 'AsyncGeneratorFunction') throw notSynchronous(name);
  return callback;
}

/** What the callback `name` returned, unless that is a promise. */
export function checkAnswer<T>(answer: T, name: string): T {
  if (typeof answer !== 'object' || typeof (answer as PromiseLike<T> | null)?.then !== 'function') return answer;
  // Nobody else holds the promise, and a rejection that goes unhandled ends a Node process.
  Promise.resolve(answer).catch(() => {});
  throw notSynchronous(name);
}
