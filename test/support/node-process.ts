import { execFileSync } from 'node:child_process';

/**
 * Calls a function in a fresh Node process with the built package's exports, and returns its result through JSON. The
 * function is sent as text, so it can use nothing from around it.
 */
export function inFreshNode(flags, work, ...values) {
  return runNode([], flags, work, values);
}

/** `inFreshNode` under a cap on the address space, which Linux enforces. */
export function inCappedNode(kibibytes, work, ...values) {
  return runNode(['sh', '-c', `ulimit -v ${kibibytes} && exec "$0" "$@"`], [], work, values);
}

function runNode(launcher, flags, work, values) {
  const program = `
    const result = await (${work})(await import('hereabouts'), ...${JSON.stringify(values)});
    console.log(JSON.stringify(result));
  `;
  const options = { encoding: 'utf8', stdio: 'pipe' };
  const [command, ...args] = [...launcher, process.execPath, ...flags, '--input-type=module', '-e', program];
  return JSON.parse(execFileSync(command, args, options));
}
