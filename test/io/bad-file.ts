import { expect } from 'vitest';

/** Matches a BAD_FILE error by its message. */
export const badFile = (message: RegExp) =>
  expect.objectContaining({ code: 'BAD_FILE', message: expect.stringMatching(message) });
