// Finds the nearest 15 km circle with 20 towns for each position in a JSON list, and prints the answers in order:
// echo '[[2.35, 48.86], [-3.7, 40.42]]' | node examples/queue/ask.js
import { json } from 'node:stream/consumers';
import { Queue, QueueEvents } from 'bullmq';
import { connection, QUEUE } from './settings.js';

const BATCH = 200;
const options = { radius: 15_000, count: 20, timeLimit: 1000 };

const positions = await json(process.stdin);
const batches = Array.from({ length: Math.ceil(positions.length / BATCH) }, (_, i) => ({
  name: 'batch',
  data: { positions: positions.slice(i * BATCH, (i + 1) * BATCH), options },
}));

const queue = new Queue(QUEUE, { connection, defaultJobOptions: { removeOnComplete: { age: 3600 } } });
const events = new QueueEvents(QUEUE, { connection });
await events.waitUntilReady();
try {
  const answers = [];
  for (const job of await queue.addBulk(batches)) answers.push(...(await job.waitUntilFinished(events)));
  console.log(JSON.stringify(answers));
} finally {
  await Promise.all([queue.close(), events.close()]);
}
