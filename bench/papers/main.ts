// npm run bench:papers. harness.ts says how a paper is added.
import { provenance, readArguments } from '../support/command.js';
import { duration, writeImage, writeRegion } from '../support/report.js';
import { drawFindings } from './chart.js';
import { Lab, type Paper } from './harness.js';
import * as papers from './papers.js';

const invocation = readArguments('bench:papers');
const all = Object.values<Paper>(papers);
const chosen = all.filter(({ name }) => invocation.filter.test(name));
if (chosen.length === 0) {
  console.error(`No paper matches. The papers are: ${all.map(({ name }) => name).join(', ')}.`);
  process.exitCode = 2;
}

for (const paper of chosen) {
  const start = performance.now();
  const lab = new Lab(invocation.dataFolder, console.log);
  console.log(`\n# ${paper.title}`);
  await paper.run(lab);
  console.log(`\n${lab.conclusions()}\n\nThis paper took ${duration(performance.now() - start)}.`);
  if (!invocation.write) continue;
  const chart = writeImage(paper.name, drawFindings(paper.title, lab.findings), paper.title);
  await writeRegion(
    paper.page,
    paper.name,
    [chart, lab.conclusions(), provenance(invocation, paper.name)].join('\n\n'),
  );
}
