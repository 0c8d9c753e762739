// Measures a row: a process for each contender, all taking turns, so that a slow spell of the machine slows them all.
import { fork, spawnSync, type ChildProcess } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { checkAgreement } from '../support/agree.js';
import type { Invocation } from '../support/command.js';
import type { Assignment, Reply, Step } from './contender.js';
import type { Round, Row } from './row.js';

const ROUNDS = { least: 3, most: 7 };
/** Milliseconds after which a row begins no round beyond the least. */
const ROW_TIME = 1500;
/** Any other contender whose first round takes this many milliseconds is too slow to repeat. */
const LONG_ROUND = 1500;
/** A first round of this many milliseconds is warm-up enough. */
const WARM_ROUND = 300;

function nextMessage<Message>(name: string, child: ChildProcess): Promise<Message> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number | null, signal: string): void =>
      reject(new Error(`${name} ended with ${code ?? signal}.`));
    child.once('exit', onExit).once('message', (message) => {
      child.off('exit', onExit);
      resolve(message as Message);
    });
  });
}

function ask(name: string, child: ChildProcess, step: Step): Promise<Reply> {
  child.send(step);
  return nextMessage(name, child);
}

/** A virtual machine's cores differ in speed from minute to minute, so a round runs on one. Only Linux has `taskset`. */
function moveToCore(child: ChildProcess, round: number): void {
  spawnSync('taskset', ['--pid', '--cpu-list', `${round % availableParallelism()}`, `${child.pid}`]);
}

async function takeTurns(row: Row, children: Map<string, ChildProcess>): Promise<Round[]> {
  // The first round gives the answers. Its times count only for those who are too slow to repeat.
  const first: Round = {};
  const answers = new Map<string, unknown[]>();
  const repeated: [string, ChildProcess][] = [];
  for (const [name, child] of children) {
    const reply = await ask(name, child, 'first');
    first[name] = reply.sample;
    answers.set(name, reply.answers!);
    if (name === 'ours' || reply.sample.pass < LONG_ROUND) repeated.push([name, child]);
  }
  if (answers.size > 1) checkAgreement(row.name, answers);

  const cold = repeated.filter(([name]) => first[name].pass < WARM_ROUND);
  await Promise.all(cold.map(([name, child]) => ask(name, child, 'warm')));

  const rounds: Round[] = [];
  const until = performance.now() + ROW_TIME;
  while (rounds.length < (performance.now() < until ? ROUNDS.most : ROUNDS.least)) {
    const round = { ...first };
    for (const [, child] of repeated) moveToCore(child, rounds.length);
    for (const [name, child] of repeated) round[name] = { ...first[name], ...(await ask(name, child, 'time')).sample };
    rounds.push(round);
  }
  return rounds;
}

export async function measure(row: Row, { dataFolder, cpu }: Invocation): Promise<Round[]> {
  const children = new Map<string, ChildProcess>();
  for (const contender of Object.keys(row.contenders)) {
    const assignment: Assignment = { row: row.name, contender, dataFolder, cpu };
    const script = new URL('./contender.js', import.meta.url);
    children.set(contender, fork(script, [JSON.stringify(assignment)], { serialization: 'advanced' }));
  }
  try {
    await Promise.all([...children].map(([name, child]) => nextMessage(name, child)));
    return await takeTurns(row, children);
  } finally {
    for (const child of children.values()) child.kill();
  }
}
