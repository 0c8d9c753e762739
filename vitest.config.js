import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      // Needs only Node.
      { test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: ['test/system/**'], testTimeout: 60_000 } },
      // Needs Chromium, Redis, the npm registry or gigabytes of memory.
      {
        test: {
          name: 'system',
          include: ['test/system/**/*.test.ts'],
          fileParallelism: false,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
