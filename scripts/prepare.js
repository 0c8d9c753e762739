// npm runs this before it packs the package or installs it from a git URL, and both need a full build. It also runs
// it after `npm ci` in a checkout, where the build would only be a wait: every script there builds what it needs.
import { execSync } from 'node:child_process';

const isCheckoutInstall = process.env.npm_command === 'ci' && process.env.INIT_CWD === process.cwd();
if (!isCheckoutInstall) execSync('npm run --silent build', { stdio: 'inherit' });
