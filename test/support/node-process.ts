import { execFileSync } from 'node:child_process';

/**
 * Calls a function in a fresh Node process with the built package's exports, and returns its result through JSON. The
 * function is sent as text, so it can use nothing from around it.
 */
export function inFreshNode(flags, work, ...values) {
  const program = `
    const result = await (${work})(await import('hereabouts'), ...${JSON.stringify(values)});
    console.log(JSON.stringify(result));
  `;
  const options = { encoding: 'utf8', stdio: 'pipe' };
  return JSON.parse(execFileSync(process.execPath, [...flags, '--input-type=module', '-e', program], options));
}
