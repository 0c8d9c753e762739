// Answers batches from the queue. Start one for each core, on any machine: node examples/queue/worker.js cities.snapshot
import { readFileSync } from 'node:fs';
import { Worker } from 'bullmq';
import { nearestNeighborhood, PointIndex } from 'hereabouts';
import { BATCH_TIME, connection, LOCK, QUEUE } from './settings.js';

const index = PointIndex.fromBytes(readFileSync(process.argv[2]));

async function answer({ id, attemptsStarted, data: { positions, options } }) {
  console.log(`batch ${id}, attempt ${attemptsStarted}`);
  const end = performance.now() + BATCH_TIME;
  return positions.map((position) => {
    const timeLimit = end - performance.now();
    if (timeLimit <= 0) throw new Error(`The batch passed its ${BATCH_TIME} ms.`);
    return nearestNeighborhood(index, position, { ...options, timeLimit });
  });
}

const worker = new Worker(QUEUE, answer, { connection, lockDuration: LOCK, stalledInterval: 1000 });
await worker.waitUntilReady();
console.log(`ready with ${index.size} places`);
