// Finds the nearest 15 km circle with 20 towns for each position in a JSON list, and prints the answers in order:
// echo '[[2.35, 48.86], [-3.7, 40.42]]' | node examples/queue/ask.js
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, QueueEvents } from 'bullmq';
import { connection, LOCK, PATIENCE, QUEUE } from './settings.js';

const BATCH = 200;
const options = { radius: 15_000, count: 20 };

const positions = await json(process.stdin);
const batches = Array.from({ length: Math.ceil(positions.length / BATCH) }, (_, i) => ({
  name: 'batch',
  data: { positions: positions.slice(i * BATCH, (i + 1) * BATCH), options },
}));

/** Waits for a promise, but not for ever. */
function patiently(promise, complaint) {
  const timeout = sleep(PATIENCE, undefined, { ref: false }).then(() => Promise.reject(new Error(complaint)));
  return Promise.race([promise, timeout]);
}

const queue = new Queue(QUEUE, { connection, defaultJobOptions: { removeOnComplete: { age: 3600 } } });
const events = new QueueEvents(QUEUE, { connection });
let jobs = [];
try {
  await patiently(events.waitUntilReady(), 'Redis does not answer; start it, or set REDIS_URL.');
  jobs = await patiently(queue.addBulk(batches), 'Redis did not take the batches.');
  const answers = [];
  for (const job of jobs) {
    const complaint = `No answer came for ${PATIENCE} ms; is examples/queue/worker.js running?`;
    answers.push(...(await patiently(job.waitUntilFinished(events), complaint)));
  }
  console.log(JSON.stringify(answers));
  await Promise.all([queue.close(), events.close()]);
} catch (error) {
  console.error(error.message);
  // Leave no work for workers that start later, if Redis can still be reached.
  await Promise.race([Promise.allSettled(jobs.map((job) => job.remove())), sleep(LOCK)]);
  process.exit(1);
}
