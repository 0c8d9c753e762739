// Answers batches from the queue. Start one for each core, on any machine: node examples/queue/worker.js cities.snapshot
import { readFileSync } from 'node:fs';
import { Worker } from 'bullmq';
import { nearestNeighborhood, PointIndex } from 'hereabouts';
import { connection, QUEUE } from './settings.js';

const index = PointIndex.fromBytes(readFileSync(process.argv[2]));

async function answer({ id, attemptsStarted, data: { positions, options } }) {
  console.log(`batch ${id}, attempt ${attemptsStarted}`);
  return positions.map((position) => nearestNeighborhood(index, position, options));
}

// A batch whose lock runs out goes to another worker. Queries block the thread that renews the lock, so keep a batch
// well under lockDuration.
const worker = new Worker(QUEUE, answer, { connection, lockDuration: 5000, stalledInterval: 1000 });
await worker.waitUntilReady();
console.log(`ready with ${index.size} places`);
