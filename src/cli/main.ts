#!/usr/bin/env node
import { run } from './program.js';

// `print` learns of a failed write through its callback. Without a listener, the stream's error would end the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), process);
