// `npm run bench:travel`: what the queries by travel time cost. Every answer on a map is checked against brute force.
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename } from 'node:path';
import { Command } from 'commander';
import type { Position } from 'hereabouts';
import { openMap } from 'hereabouts/valhalla';
import Papa from 'papaparse';
import { seeded, times } from '../support/generators.js';
import { duration, figure, table, writeRegion } from '../support/report.js';
import { median, type Cost } from './measure.js';
import { ownTimeTable } from './own-time.js';
import { QUESTIONS, type Outcome } from './streets.js';

const MODES = ['foot', 'bike', 'car'] as const;
/** A home is a random place, moved by up to this many degrees. */
const JITTER = 0.001;

const command = new Command('npm run bench:travel --')
  .argument('[files...]', 'pairs of an .osm.pbf map and a CSV of its places, with the columns lon, lat and category')
  .option('--cases <count>', 'questions for each map, mode and query', Number, 20)
  .option('--seed <number>', 'chooses the homes', Number, 1)
  .option('--write', 'put the tables into docs/travel.md')
  .parse();
const { cases, seed, write } = command.opts<{ cases: number; seed: number; write?: boolean }>();
const files = command.args;
if (files.length % 2 !== 0) command.error('Give each map together with its places.');
if (write && files.length === 0) command.error('--write needs at least one map.');

function readPlaces(file: string): { all: Position[]; types: Position[][] } {
  const { data } = Papa.parse<Record<string, string>>(readFileSync(file, 'utf8'), {
    header: true,
    skipEmptyLines: true,
  });
  const byCategory = new Map(data.map(({ category }): [string, Position[]] => [category, []]));
  for (const { lon, lat, category } of data) byCategory.get(category)!.push([Number(lon), Number(lat)]);
  const categories = [...byCategory.values()].sort((a, b) => b.length - a.length);
  if (categories.length < 3) command.error(`${file} needs three categories.`);
  return { all: categories.flat(), types: categories.slice(0, 3) };
}

function summary(outcomes: Map<string, Outcome[]>): string {
  const rows = Array.from(outcomes, ([name, list]) => {
    const both = (part: keyof Cost, show: (value: number) => string): string =>
      (['ours', 'whole'] as const).map((way) => show(median(list.map((each) => each[way][part])))).join(' / ');
    const wrong = list.filter(({ straight, quickest }) => straight > quickest + 1).length / list.length;
    return [name, both('cells', figure), both('requests', figure), both('ms', duration), `${Math.round(100 * wrong)}%`];
  });
  return table(['Query', 'Cells', 'Requests', 'Time', 'Straight line wrong'], rows);
}

/** By query and mode, for one map. */
async function outcomesOn(map: string, placesFile: string): Promise<Map<string, Outcome[]>> {
  const { all, types } = readPlaces(placesFile);
  const random = seeded(seed);
  const nudge = (degrees: number): number => degrees + JITTER * (2 * random() - 1);
  const home = (): Position => all[Math.floor(random() * all.length)].map(nudge) as Position;
  const groups = times(cases, () => times(4, home));
  const outcomes = new Map<string, Outcome[]>();
  for (const [query, prepare] of Object.entries(QUESTIONS)) {
    for (const mode of MODES) {
      const ask = await prepare({ router: await openMap(map, { mode }), types, groups });
      const list: Outcome[] = [];
      for (const homes of groups) list.push(await ask(homes));
      outcomes.set(`${query}, ${mode}`, list);
    }
  }
  return outcomes;
}

const ownTime = await ownTimeTable(seed);
console.log(`${ownTime}\n`);
if (files.length === 0) console.log('For real streets, name a map and its places; see --help.');

const pooled = new Map<string, Outcome[]>();
for (let at = 0; at < files.length; at += 2) {
  const outcomes = await outcomesOn(files[at], files[at + 1]);
  console.log(`${basename(files[at])}: medians, ours / the whole matrix\n\n${summary(outcomes)}\n`);
  for (const [name, list] of outcomes) pooled.set(name, [...(pooled.get(name) ?? []), ...list]);
}
if (files.length > 2) console.log(`All maps\n\n${summary(pooled)}`);
if (write) {
  const words = [...files.map((file) => basename(file)), '--cases', cases, '--seed', seed].join(' ');
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`;
  const note = `Measured by \`npm run bench:travel -- ${words}\` on ${machine}, Node ${process.versions.node}.`;
  await writeRegion('docs/travel.md', 'streets', summary(pooled));
  await writeRegion('docs/travel.md', 'own-time', `${ownTime}\n\n${note}`);
}
