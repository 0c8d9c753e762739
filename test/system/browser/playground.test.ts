import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { spread } from '../../../examples/playground/map/spread.js';
import { kml, placemark, workbook, zip } from '../../io/writers.js';
import { useChromium } from './chromium.js';
import { serve } from './serve.js';

const SITE = 'build/test-playground';
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const TABS = ['Meet', 'Route', 'Neighborhood', 'Window', 'Assign'];
const PATIENT = { timeout: 30_000 };

/** Planar, and small enough to be answered by eye. */
const SQUARE = 'name,kind,x,y\nNW,bank,0,100\nNE,cafe,100,100\nSW,cafe,0,0\nSE,bank,100,0\nMiddle,park,50,50\n';

const open = useChromium();

beforeAll(() => void execFileSync(process.execPath, ['scripts/playground.js', '--out', SITE]));

async function openPlayground(options?: BrowserContextOptions, headers = {}): Promise<Page> {
  const page = await open(await serve(SITE, headers), { reducedMotion: 'reduce', ...options });
  await page.getByText('135,233 cities').waitFor();
  await nextFrame(page);
  return page;
}

const nextFrame = (page: Page) => page.evaluate(() => new Promise(requestAnimationFrame));
const titles = (page: Page) => page.locator('#answer .place span').allTextContents();
const members = (page: Page) => page.locator('#members .name').allTextContents();
const answer = (page: Page) => page.locator('#answer').innerText();

async function press(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name, exact: true }).click();
  await nextFrame(page);
}

async function centerOf(target: Locator): Promise<{ x: number; y: number }> {
  const { x, y, width, height } = (await target.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

async function drop(page: Page, name: string, content: string | Buffer): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ({ name, bytes }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    { name, bytes: [...Buffer.from(content)] },
  );
  await page.dispatchEvent('#map', 'drop', { dataTransfer });
  await page.getByText(name).waitFor();
  await nextFrame(page);
}

describe('the playground', () => {
  it('opens on the cities with an answer, its costs and the credit', async () => {
    const page = await openPlayground();
    expect(await titles(page)).toHaveLength(3);
    for (const backend of ['wasm', 'js']) {
      await expect.poll(() => page.textContent(`#time-${backend}`), PATIENT).toMatch(/^[\d.]+ [µm]s$/);
    }
    expect(await page.textContent('#nodes')).toMatch(/^[1-9]/);
    expect(await page.getByRole('link', { name: 'GeoNames' }).isVisible()).toBe(true);
  });

  it.each(['Meet', 'Route', 'Neighborhood', 'Window'])('answers a click on the %s tab', async (tab) => {
    const page = await openPlayground();
    await press(page, tab);
    const before = await answer(page);
    await page.locator('#map').click({ position: { x: 90, y: 500 } });
    expect(await titles(page)).not.toEqual([]);
    expect(await answer(page)).not.toBe(before);
  });

  it('answers while a pin is being dragged', async () => {
    const page = await openPlayground();
    const before = await answer(page);
    const { x, y } = await centerOf(page.locator('.pin').first());
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 200, y + 120, { steps: 3 });
    expect(await answer(page)).not.toBe(before);
  });

  it('answers from a dropped file, at the place that was clicked', async () => {
    const page = await openPlayground();
    await drop(page, 'square.csv', `${SQUARE}Nowhere,park,,\n`);
    expect(await page.textContent('#source')).toBe('5 places in square.csv; 1 row skipped');

    // From SW, a cafe, through the park in the middle to a bank at a corner.
    await press(page, 'Route');
    await press(page, 'One way');
    expect((await titles(page)).slice(0, 2)).toEqual(['SW', 'Middle']);
    expect(await answer(page)).toContain('141 in all');

    // A row of the answer centres the map on its place, so this click moves the start to the park.
    await page.locator('#answer button', { hasText: 'Middle' }).click();
    await nextFrame(page);
    await page.locator('#map').click();
    expect((await titles(page))[0]).toBe('Middle');
    expect(parseFloat(await answer(page))).toBeCloseTo(100 + 50 * Math.SQRT2, -1);
  });

  it('answers for one category from a dropped workbook', async () => {
    const page = await openPlayground();
    const street = Array.from({ length: 16 }, (_, i) => [
      `${i % 2 ? 'Cafe' : 'Bay'} ${i}`,
      i % 2 ? 'cafe' : 'trolley bay',
      50,
      8 + i / 1000,
    ]);
    await drop(
      page,
      'town.xlsx',
      await workbook({ Cover: [], Places: [['Our town'], ['name', 'kind', 'lat', 'lon'], ...street] }),
    );
    expect(await page.textContent('#source')).toBe('16 places in town.xlsx');
    expect((await titles(page)).join()).toContain('Bay');

    // The three pins stand at places 1, 9 and 13, so the middle one is the best.
    await page.getByRole('combobox', { name: 'Among' }).selectOption('cafe');
    expect(await titles(page)).toEqual(['Cafe 9', ...Array(2).fill(expect.stringMatching(/Cafe (7|11)/))]);
    for (const tab of ['Neighborhood', 'Window']) {
      await press(page, tab);
      expect(await members(page)).toEqual(expect.arrayContaining(['Cafe 3', 'Cafe 5']));
      expect(await answer(page)).not.toContain('Bay');
    }
  });

  it('reads a KMZ file in gzip, and a code page that it is told', async () => {
    const page = await openPlayground();
    await drop(page, 'pins.kmz.gz', gzipSync(await zip({ 'pins.kml': kml(placemark('Pier', '8,50')) })));
    expect(await titles(page)).toEqual(['Pier']);
    await drop(page, 'seoul.csv', Buffer.from('lon,lat,name\n127,37,\x81\x41\xb0\xa1', 'latin1'));
    await page.getByLabel('Encoding').fill('cp949');
    await press(page, 'Try again');
    await expect.poll(() => titles(page), PATIENT).toEqual(['갂가']);
  });

  it('starts on a window that the globe allows, for a few places far apart', async () => {
    const page = await openPlayground();
    await drop(page, 'far.csv', 'name,lon,lat\nParis,2,49\nTokyo,140,36\nSuva,178,-18\n');
    await press(page, 'Window');
    expect((await titles(page)).sort()).toEqual(['Paris', 'Suva', 'Tokyo']);
  });

  it('lists the members of the window that is chosen', async () => {
    const page = await openPlayground();
    await press(page, 'Window');
    const first = await members(page);
    await page.locator('#answer ol button').nth(1).click();
    const second = await members(page);
    expect([first.length, second.length, second.filter((name) => first.includes(name))]).toEqual([15, 15, []]);
  });

  it('assigns clients within the capacity on its slider, each catchment in its own colour', async () => {
    const page = await openPlayground();
    const pupils = [10, 20, 30, 90].map((x) => `Pupil ${x},pupil,${x},${x % 20}`);
    await drop(page, 'schools.csv', ['name,kind,x,y', ...pupils, 'West,school,0,0', 'East,school,100,0'].join('\n'));
    await press(page, 'Assign');
    await page.getByRole('combobox', { name: 'Facilities' }).selectOption('school');
    const loads = () => page.locator('#answer ol .value').allTextContents();
    expect([await titles(page), await loads()]).toEqual([
      ['West', 'East'],
      ['2 clients', '2 clients'],
    ]);
    expect(await members(page)).toEqual(['Pupil 10', 'Pupil 20']);

    const capacity = page.getByRole('slider', { name: 'Capacity' });
    await capacity.press('ArrowRight');
    expect(await loads()).toEqual(['3 clients', '1 client']);
    await capacity.press('Home');
    expect(await answer(page)).toContain('2 left out');

    await nextFrame(page);
    const colors = await page
      .locator('#answer .badge')
      .evaluateAll((badges) => badges.map((badge) => getComputedStyle(badge).backgroundColor));
    const painted = await page.locator('#ink').evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      const found = new Set<string>();
      for (let i = 0; i < data.length; i += 4)
        if (data[i + 3] === 255) found.add(`rgb(${data.slice(i, i + 3).join(', ')})`);
      return [...found];
    });
    expect(new Set(colors).size).toBe(2);
    expect(painted).toEqual(expect.arrayContaining(colors));

    await page.getByRole('combobox', { name: 'Clients' }).selectOption('school');
    expect(await answer(page)).toContain('No place is left to be a client.');
  });

  it('moves markers apart that would hide each other or a pin', () => {
    const spots = spread([[90, 0], ...Array(30).fill([1, 1])], [[0, 0]], 25);
    const gaps = [[0, 0], ...spots].flatMap((a, i, all) =>
      all.slice(0, i).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1])),
    );
    expect(spots[0]).toEqual([90, 0]);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(25);
  });

  it('shows each answer on a phone without scrolling', async () => {
    const page = await openPlayground({ ...PHONE, viewport: { width: 390, height: 760 } });
    for (const tab of TABS) {
      await press(page, tab);
      const isInSight = await page.locator('#answer > p, #answer ol li:nth-child(-n + 5)').evaluateAll((lines) =>
        lines.map((line) => {
          const { x, width, bottom } = line.getBoundingClientRect();
          return line.contains(document.elementFromPoint(x + width / 2, bottom - 2));
        }),
      );
      expect(isInSight.length).toBeGreaterThan(1);
      expect(isInSight, tab).not.toContain(false);
    }
  });

  it('shows names, kinds and file names that hold HTML as text', async () => {
    const html = '<img src=x onerror=alert(1)><b>bold</b>';
    const page = await openPlayground();
    await drop(page, `${html}.csv`, `name,kind,x,y\n${html},${html},0,0\n${html},cafe,3,4\n`);
    for (const tab of TABS) {
      await press(page, tab);
      expect((await titles(page))[0]).toContain(html);
      expect(await page.locator('b, img[onerror]').count()).toBe(0);
    }
  });

  it('says why a file cannot be read, and reads it once told the columns', async () => {
    const page = await openPlayground();
    await drop(page, 'odd.csv', 'name,p,q,r\nA,1,2,3\nB,4,5,6\n');
    expect(await page.textContent('#problem-message')).toMatch(/column/);
    await page.getByLabel('x or longitude column').fill('p');
    await page.getByLabel('y or latitude column').fill('r');
    await press(page, 'Try again');
    await page.getByText('2 places in odd.csv').waitFor();
    expect((await titles(page)).sort()).toEqual(['A', 'B']);
  });

  it('fits a phone, and takes a tap and a pinch', async () => {
    const page = await openPlayground(PHONE);
    const overflowing = await page
      .locator('body, header, #tabs, .scroll, #cost')
      .evaluateAll((parts) =>
        parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.outerHTML),
      );
    expect(overflowing).toEqual([]);

    const pins = page.locator('.pin');
    await page.locator('#map').tap({ position: { x: 30, y: 250 } });
    await expect.poll(() => pins.count(), PATIENT).toBe(6);

    const span = async () => (await centerOf(pins.nth(1))).x - (await centerOf(pins.nth(0))).x;
    const before = await span();
    const tools = await page.context().newCDPSession(page);
    const fingers = (reach: number) => [-reach, reach].map((dx, id) => ({ id, x: 180 + dx, y: 350 }));
    await tools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(40) });
    await tools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(80) });
    await tools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(async () => (await span()) / before, PATIENT).toBeCloseTo(2, 1);
    expect(await pins.count()).toBe(6);
  });

  it('works on TypeScript alone where its host bars WebAssembly', async () => {
    const page = await openPlayground({}, { 'Content-Security-Policy': "script-src 'self'" });
    await expect.poll(() => page.textContent('#time-js'), PATIENT).toMatch(/s$/);
    expect(await page.textContent('#time-wasm')).toBe('–');
    expect(await titles(page)).toHaveLength(3);
  });

  it('is served on loopback by its script', async () => {
    const server = spawn(process.execPath, ['scripts/playground.js', '--serve', '--port', '0', '--out', SITE]);
    onTestFinished(() => void server.kill());
    const [greeting] = await once(server.stdout, 'data');
    const page = await open(String(greeting).match(/http:\/\/127\.0\.0\.1:\d+\//)![0]);
    await page.getByText('135,233 cities').waitFor();
    expect(await titles(page)).toHaveLength(3);
  });
});
