// The arguments that both benchmark commands take, and the note that says where figures came from.
import { availableParallelism, cpus } from 'node:os';
import { Command, type Option } from 'commander';

export interface Invocation {
  script: string;
  /** Matches the names to run. */
  filter: RegExp;
  dataFolder: string | undefined;
  write: boolean;
  /** Whether to measure processor time, in place of time on the clock. */
  cpu: boolean;
}

export function readArguments(script: string, ...extra: Option[]): Invocation {
  const command = new Command(`npm run ${script} --`)
    .argument('[filter]', 'run only what has a name matching this regular expression')
    .option('--data <folder>', 'a folder with california-poi.csv, vancouver-amenities.csv, ne-postal.csv, us-zip.csv')
    .option('--write', 'put the tables and charts into docs/');
  for (const option of extra) command.addOption(option);
  const {
    data,
    write = false,
    cpu = false,
  } = command.parse().opts<{ data?: string; write?: boolean; cpu?: boolean }>();
  return { script, filter: new RegExp(command.args[0] ?? '', 'i'), dataFolder: data, write, cpu };
}

/** A sentence with the command and the machine. */
export function provenance({ script, dataFolder }: Invocation, filter = ''): string {
  const words = ['npm run', script, '--', filter, dataFolder && '--data FOLDER', '--write'].filter(Boolean);
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`;
  return `Measured by \`${words.join(' ')}\` on ${machine}, Node ${process.versions.node}.`;
}
