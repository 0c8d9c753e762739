// What the workers and the client agree on.
export const QUEUE = 'neighborhoods';
export const connection = { url: process.env.REDIS_URL ?? 'redis://127.0.0.1:6379' };

/** Milliseconds after which a silent worker's batch goes to another. */
export const LOCK = 5000;
/** The most milliseconds that a batch may take. Its queries block the thread that would renew the lock. */
export const BATCH_TIME = 0.8 * LOCK;
/** Milliseconds that the client waits for each next batch. */
export const PATIENCE = Number(process.env.PATIENCE ?? 6 * LOCK);
