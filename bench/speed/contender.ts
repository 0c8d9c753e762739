// The process of one contender. Alone in it, the contender's call sites see one backend, one metric and one library.
import { Bench } from 'tinybench';
import type { Job, Sample } from './row.js';
import { sections } from './rows/index.js';

export interface Assignment {
  row: string;
  contender: string;
  dataFolder: string | undefined;
  cpu: boolean;
}

export type Step = 'first' | 'warm' | 'time';

export interface Reply {
  sample: Sample;
  /** From the first round only. */
  answers?: unknown[];
}

/** A round repeats the queries for at least this many milliseconds. */
const ROUND = 40;
/** Milliseconds of processor time that the optimizing compiler gets before the rounds that count. */
const WARM_UP = 250;
const CHECKED_ANSWERS = 500;

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Times a pass over the queries, or several. Only `results`, if given, keeps what they return alive. */
async function timeRound(job: Job, cpu: boolean, results?: unknown[]): Promise<Sample> {
  const { queries, run, separately = false, operations = 1 } = job;
  const perCall = separately ? 1 : queries.length;
  let next = 0;
  const runSync = (): void => {
    for (let i = 0; i < perCall; i++) {
      const result = run(queries[separately ? next++ : i]);
      results?.push(result);
    }
  };
  const runAsync = async (): Promise<void> => {
    for (const query of queries) {
      const result = await run(query);
      results?.push(result);
    }
  };
  const isAsync = run.constructor.name === 'AsyncFunction';
  const time = results || separately ? 0 : ROUND;
  const bench = new Bench({
    time,
    iterations: queries.length / perCall,
    warmup: false,
    throws: true,
    ...(cpu && { now: processorTime }),
  });
  const [{ result }] = await bench.add('round', isAsync ? runAsync : runSync, { async: isAsync }).run();
  if (result.state !== 'completed') throw new Error(`The round ended as ${result.state}.`);
  const { mean, max } = result.latency;
  const count = perCall * operations;
  return { pass: (mean * queries.length) / perCall, mean: mean / count, worst: max / count };
}

async function firstRound(job: Job, cpu: boolean): Promise<Reply> {
  const results: unknown[] = [];
  const sample = { ...(await timeRound(job, cpu, results)), ...job.facts?.(results[0]) };
  const { answer, queries } = job;
  return {
    sample,
    answers: results.slice(0, CHECKED_ANSWERS).map((result, i) => answer(result, queries[i])),
  };
}

async function warmUp(job: Job): Promise<Reply> {
  const until = processorTime() + WARM_UP;
  let sample: Sample;
  do sample = await timeRound(job, false);
  while (processorTime() < until);
  return { sample };
}

const { row, contender, dataFolder, cpu } = JSON.parse(process.argv[2]) as Assignment;
const { contenders } = Object.values(sections(dataFolder))
  .flat()
  .find(({ name }) => name === row)!;
const job = await contenders[contender]();
const steps: Record<Step, () => Promise<Reply>> = {
  first: () => firstRound(job, cpu),
  warm: () => warmUp(job),
  time: async () => ({ sample: await timeRound(job, cpu) }),
};
process.on('message', async (step: Step) => process.send!(await steps[step]()));
process.send!('ready');
