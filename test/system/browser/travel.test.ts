import { readFile } from 'node:fs/promises';
import { expect, it, onTestFinished } from 'vitest';
import { osrmAnswers, serve, valhallaAnswers } from '../../support/travel/servers.js';
import { HOME, PLACES } from '../../support/travel/town.js';
import { useChromium } from './chromium.js';

const TYPES = ['cafe', 'bank', 'pharmacy'].map((kind) =>
  PLACES.filter(({ category }) => category === kind).map(({ position }) => position),
);

const open = useChromium();

/** It runs in the page, so it is text that no transform touches. */
const script = (engine: string) => `
  import { PointIndex } from '/dist/index.js';
  import { fastestRoute, nearestByTime, ${engine} } from '/dist/travel.js';

  const types = ${JSON.stringify(TYPES)}.map((points) => PointIndex.from(points, { metric: 'geo' }));
  const [router, home] = [${engine}('/routing', { mode: 'foot' }), ${JSON.stringify(HOME)}];
  const { places } = await nearestByTime(router, types[0], home);
  const { stops, exact } = await fastestRoute(router, types, home, { end: home, signal: new AbortController().signal });
  const output = document.body.appendChild(document.createElement('output'));
  output.value = JSON.stringify({ nearest: places[0].id, stops: stops.map(({ id }) => id), exact });`;

it.each([
  ['osrm', osrmAnswers()],
  ['valhalla', valhallaAnswers()],
])('asks %s from a page, with no bundler', async (engine, answer) => {
  const server = await serve(async (request) => {
    if (request.url.startsWith('/routing/')) return answer(request);
    if (/^\/dist\/[\w/-]+\.js$/.test(request.url)) {
      return { headers: { 'Content-Type': 'text/javascript' }, text: await readFile(`.${request.url}`, 'utf8') };
    }
    return { headers: { 'Content-Type': 'text/html' }, text: `<body><script type="module">${script(engine)}</script>` };
  });
  onTestFinished(() => server.close());
  const page = await open(server.url);
  const output = JSON.parse((await page.locator('output').textContent())!);
  expect(output).toEqual({ nearest: 1, stops: [1, 1, 1], exact: true });
});
