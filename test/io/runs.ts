/** The settings of the seeded tests. The environment may ask for other seeds and more runs. */
export const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 5), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };
