// npm run bench:assignment -- [filter] [--data folder] [--write]. Times assignNearest, alone and beside its rivals.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { Option } from 'commander';
import { assignNearest, PointIndex, type Assignment, type Backend } from 'hereabouts';
import { provenance, readArguments } from '../support/command.js';
import { duration, figure, table, writeRegion } from '../support/report.js';
import { assignGreedily, solveLinearProgram, toLinearProgram, type LinearSolver } from './baselines.js';
import { towns, workloads, type Problem } from './workloads.js';

const ROUNDS = 5;
/** Milliseconds after which no further round begins. */
const ROW_TIME = 2000;

interface Timing<T> {
  ms: number;
  answer: T;
}

/** Each contender's median time, and its answer. They take turns. */
function race<T>(...contenders: (() => T)[]): Timing<T>[] {
  const runs: Timing<T>[][] = contenders.map(() => []);
  const until = performance.now() + ROW_TIME;
  while (runs[0].length < ROUNDS && performance.now() < until) {
    contenders.forEach((contender, i) => {
      const start = performance.now();
      const answer = contender();
      runs[i].push({ ms: performance.now() - start, answer });
    });
  }
  return runs.map((own) => own.sort((a, b) => a.ms - b.ms)[own.length >> 1]);
}

function assigner({ facilities, clients, ...options }: Problem, backend: Backend = 'wasm'): () => Assignment {
  const index = PointIndex.from(facilities, { metric: 'geo', backend });
  return () => assignNearest(index, clients, options);
}

function sizeOf({ clients, facilities }: Problem): string {
  return [clients, facilities].map(({ length }) => (length / 2).toLocaleString('en-US')).join(' × ');
}

const WORKLOAD_HEADER = ['Workload', 'Clients × facilities', 'Time', 'Memory', 'Left out', 'Saved on greedy'];

function workloadRow(name: string, problem: Problem): string[] {
  const [{ ms, answer }] = race(assigner(problem));
  const megabytes = (1024 * process.resourceUsage().maxRSS) / 1e6;
  const greedy = assignGreedily(problem);
  const saved = greedy === undefined ? '' : `${Math.round(100 * (1 - answer.distance / greedy))}%`;
  return [
    name,
    sizeOf(problem),
    duration(ms),
    `${figure(megabytes)} MB`,
    answer.unassigned.toLocaleString('en-US'),
    saved,
  ];
}

/** A process of its own has a peak of memory of its own. */
function workloadRowAlone(name: string): string[] {
  const output = execFileSync(process.execPath, [...process.argv.slice(1), '--alone', name], { encoding: 'utf8' });
  return JSON.parse(output);
}

const RIVAL_HEADER = ['Rival', 'Clients × facilities', 'Its time', '`assignNearest`'];

/** `rival` gives its total distance, which must be ours. */
function rivalRow(name: string, problem: Problem, rival: () => number): string[] {
  const assign = assigner(problem);
  const [theirs, ours] = race(rival, () => assign().distance);
  if (!(Math.abs(theirs.answer - ours.answer) <= 1e-9 * ours.answer)) {
    throw new Error(`${name} gives ${theirs.answer}, and assignNearest ${ours.answer}.`);
  }
  return [name, sizeOf(problem), duration(theirs.ms), duration(ours.ms)];
}

const RIVALS: Record<string, (name: string) => Promise<string[]>> = {
  'The `highs` package': async (name) => {
    const solver: LinearSolver = await createRequire(import.meta.url)('highs')();
    const problem = towns(2000, 100);
    const program = toLinearProgram(problem);
    return rivalRow(name, problem, () => solveLinearProgram(solver, program));
  },
  'The TypeScript backend': async (name) => {
    const problem = towns();
    const assign = assigner(problem, 'js');
    return rivalRow(name, problem, () => assign().distance);
  },
  '`nearestBatch`, when no capacity binds': async (name) => {
    const problem = { ...towns(), capacity: 1000 };
    const index = PointIndex.from(problem.facilities, { metric: 'geo' });
    return rivalRow(name, problem, () => {
      const { distances } = index.nearestBatch(problem.clients);
      let total = 0;
      for (let i = 0; i < distances.length; i++) total += distances[i];
      return total;
    });
  },
};

const invocation = readArguments('bench:assignment', new Option('--alone <workload>').hideHelp());
const problems = workloads(invocation.dataFolder);

async function rowsOf(named: object, measure: (name: string) => string[] | Promise<string[]>): Promise<string[][]> {
  const rows = [];
  for (const name of Object.keys(named).filter((name) => invocation.filter.test(name))) {
    console.error(`${name}…`);
    rows.push(await measure(name));
  }
  return rows;
}

if (process.argv.at(-2) === '--alone') {
  const name = process.argv.at(-1)!;
  console.log(JSON.stringify(workloadRow(name, problems[name]())));
} else {
  const report = [
    table(WORKLOAD_HEADER, await rowsOf(problems, workloadRowAlone)),
    table(RIVAL_HEADER, await rowsOf(RIVALS, (name) => RIVALS[name](name))),
  ].join('\n\n');
  console.log(report);
  if (invocation.write) await writeRegion('docs/assignment.md', 'assignment', `${report}\n\n${provenance(invocation)}`);
}
