// Shows what a query costs: its time on each backend, and the nodes that it visits. The first calls of anything meet
// the compiler, so the backends take turns at short batches between frames, and each shows its best batch so far.
import type { Backend } from 'hereabouts';
import { byId } from '../dom.js';
import { formatNumber } from '../numbers.js';
import type { Query } from '../queries/query.js';

const BACKENDS: Backend[] = ['wasm', 'js'];

/** Browsers blur their clocks, so a batch repeats its call for at least this long. */
const BATCH_MS = 3;
/** The time spent on timing one query. */
const BUDGET_MS = 450;
/** The pause after a round, as a multiple of the round: timing must leave most of the time for dragging. */
const REST = 4;

let timing: { query: Query; fastest: Record<Backend, number>; spent: number } | undefined;
let nextRound: ReturnType<typeof setTimeout> | undefined;

/** Milliseconds a call; Infinity where WebAssembly is barred, or the call runs out of time. */
function timeBatch(query: Query, backend: Backend): number {
  try {
    const call = query.prepare(backend);
    const start = performance.now();
    for (let calls = 1; ; calls++) {
      call();
      const elapsed = performance.now() - start;
      if (elapsed >= BATCH_MS) return elapsed / calls;
    }
  } catch {
    return Infinity;
  }
}

function formatTime(milliseconds: number): string {
  if (milliseconds === Infinity) return '–';
  return milliseconds < 1 ? `${formatNumber(milliseconds * 1000)} µs` : `${formatNumber(milliseconds)} ms`;
}

function timeRound(): void {
  nextRound = undefined;
  if (!timing || timing.spent >= BUDGET_MS) return;
  const { query, fastest } = timing;
  const start = performance.now();
  for (const backend of BACKENDS) {
    fastest[backend] = Math.min(fastest[backend], timeBatch(query, backend));
    byId(`time-${backend}`).textContent = formatTime(fastest[backend]);
  }
  const elapsed = Math.max(BATCH_MS, performance.now() - start);
  // However slow the first round, which may build an index, there are more.
  timing.spent += Math.min(elapsed, BUDGET_MS / 3);
  nextRound = setTimeout(timeRound, Math.min(BUDGET_MS, REST * elapsed));
}

export function showCost(query: Query, nodes: number): void {
  byId('nodes').textContent = formatNumber(nodes);
  timing = { query, fastest: { wasm: Infinity, js: Infinity }, spent: 0 };
  nextRound ??= setTimeout(timeRound, REST * BATCH_MS);
}

export function clearCost(): void {
  timing = undefined;
  for (const figure of byId('cost').querySelectorAll('dd')) figure.textContent = '–';
}
