import { expect } from 'vitest';

/** Matches a BAD_FILE error by its message. */
export const badFile = (message: RegExp) =>
  expect.objectContaining({ code: 'BAD_FILE', message: expect.stringMatching(message) });

/** Matches a TOO_LARGE error by the limit that it names. */
export const tooLarge = (limit: string) =>
  expect.objectContaining({ code: 'TOO_LARGE', message: expect.stringContaining(limit) });
