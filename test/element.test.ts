import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { PellucidClient } from '@pellucid/client';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from './testing/browser.ts';
import { upload } from './testing/http.ts';
import { squareStl } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';
import { startSite } from './testing/site.ts';
import { decode } from './testing/viewer-page.ts';

const viewerDir = new URL('../dist/viewer/', import.meta.url);
const example = await readFile(new URL('../examples/client/page.html', import.meta.url), 'utf8');

let browser: Browser;
let site: Awaited<ReturnType<typeof startSite>>;
let server: TestServer;

beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), startSite()]);
  server = await startTestServer({ viewerDir, allowOrigin: [site.url] });
});
afterAll(() => Promise.all([browser?.close(), site?.close(), server?.close()]));

const pageWith = (attributes, from = server) =>
  `<script src="${from.url}/pellucid-view.js"></script><pellucid-view ${attributes}></pellucid-view>`;

/** Opens a page of another origin than the server's, and records what its element does. */
async function open(html, host = site) {
  const page = await browser.newPage({ viewport: { width: 320, height: 480 } });
  onTestFinished(() => page.close());
  const sockets = [];
  page.on('websocket', (socket) => sockets.push(socket));
  await page.addInitScript(() => {
    window.frameLog = [];
    window.errorLog = [];
    addEventListener('frame', ({ detail: { image, ...rest } }) => frameLog.push(rest), true);
    addEventListener('error', (event) => errorLog.push((event.detail ?? event).message), true);
  });
  await page.goto(host.add(html));
  const view = page.locator('pellucid-view');
  return {
    page,
    view,
    sockets,
    alert: () => view.getByRole('alert', { includeHidden: true }).textContent(),
    errors: () => page.evaluate(() => errorLog),
    set: (values) =>
      view.evaluate((element, entries) => {
        for (const entry of entries) element.setAttribute(...entry);
      }, Object.entries(values)),
    /** Runs `action`, and gives the final frame that follows with the canvas's picture. */
    async settled(action?) {
      if (action) await page.evaluate(() => frameLog.splice(0));
      await action?.();
      await page.waitForFunction(() => frameLog.at(-1)?.final);
      return view.locator('canvas').evaluate((canvas) => {
        const at = (x, y) => [...canvas.getContext('2d').getImageData(x, y, 1, 1).data];
        const centre = at(canvas.width / 2, canvas.height / 2);
        return { ...frameLog.at(-1), picture: canvas.toDataURL(), corner: at(0, 0), centre };
      });
    },
  };
}

test('the script is under 20 kB gzipped', async () => {
  const response = await fetch(`${server.url}/pellucid-view.js`);
  expect(response.headers.get('content-type')).toContain('javascript');
  expect(gzipSync(await response.arrayBuffer()).length).toBeLessThan(20_000);
});

test('the example page shows a model without WebGL, and orbits, pans and zooms it', async () => {
  const html = example.replaceAll('http://127.0.0.1:8080', server.url);
  const { page, view, settled, errors } = await open(html);
  const first = await settled();
  expect(
    await page.evaluate(() => document.createElement('canvas').getContext('webgl')),
  ).toBeNull();
  expect(first).toMatchObject({ width: 288, height: 216, corner: [244, 245, 247, 255] });
  expect(first.centre).not.toEqual(first.corner);
  expect(await page.textContent('output')).toContain(`${first.stats.maxLayers} layers`);

  const mark = view.getByText('Preview');
  const turned = await settled(async () => {
    await view.hover();
    await page.mouse.down();
    await page.mouse.move(60, 200, { steps: 3 });
    await mark.waitFor();
    await page.mouse.up();
  });
  expect(await mark.isVisible()).toBe(false);
  const panned = await settled(() => page.keyboard.press('Shift+ArrowLeft'));
  const zoomed = await settled(() => page.mouse.wheel(0, -200));
  expect(new Set([first, turned, panned, zoomed].map(({ picture }) => picture)).size).toBe(4);
  expect((await settled(() => page.keyboard.press('Home'))).picture).toBe(first.picture);
  expect(await errors()).toEqual([]);
});

test('follows its attributes and its size, and opens an opaque model see-through', async () => {
  const { id } = await upload(server, squareStl());
  const { set, settled } = await open(pageWith(`scene="${id}" background="transparent"`));
  const opened = await settled();
  expect([opened.corner[3], opened.centre[3]]).toEqual([0, expect.closeTo(0.3 * 255, -0.5)]);
  expect((await settled(() => set({ opacity: '1' }))).centre[3]).toBe(255);
  const other = await settled(() => set({ scene: 'planes', method: '{"id":"k-plus","k":2}' }));
  expect(other.stats.method).toBe('k-plus');
  const resized = await settled(() => set({ style: 'width: 50px; height: 70px' }));
  expect(resized).toMatchObject({ width: 50, height: 70 });
});

test('takes any field, names a picked part, and lets the page scroll past', async () => {
  const fields = {
    camera: { azimuth: 0, elevation: 0, fit: 'tight' },
    parts: [{ match: 'shell 1', hide: true }],
    sections: [{ point: [0.5, 0, 0], normal: [1, 0, 0] }],
  };
  const attributes = Object.entries(fields).map(([name, is]) => `${name}='${JSON.stringify(is)}'`);
  const html = pageWith(`scene="shells" up="z" color-by="part" ${attributes.join(' ')}`);
  const { page, view, settled, errors } = await open(`${html}<div style="height: 300vh"></div>`);
  const { width, height, picture } = await settled();
  const request = { scene: 'shells', up: 'z', colorBy: 'part', ...fields, width, height };
  const { image } = await new PellucidClient({ url: server.url }).render(request);
  const shown = await decode(Buffer.from(picture.split(',')[1], 'base64'));
  expect(shown.data.equals((await decode(image)).data)).toBe(true);

  await view.hover();
  await page.mouse.wheel(0, 30);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(30);
  expect(await view.locator('canvas').evaluate((it) => getComputedStyle(it).touchAction)).toBe(
    'pan-y',
  );

  const picks = await view.evaluateHandle((element) => {
    const details = [];
    element.addEventListener('pick', ({ detail }) => details.push(detail));
    return details;
  });
  for (const [part, before] of [
    ['shell 2', []],
    ['shell 3', [1]],
  ]) {
    await page.mouse.click(160, 90);
    await expect.poll(async () => (await picks.jsonValue()).at(-1)).toMatchObject({ part, before });
  }
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => (await settled()).picture).not.toBe(picture);
  expect([await page.evaluate(() => scrollY), await errors()]).toEqual([30, []]);
});

test('says what is wrong, on the page and in an event, until it is put right', async () => {
  const { set, alert, errors, settled } = await open(pageWith('scene="no-such-scene"'));
  await expect.poll(alert).toContain('no-such-scene');
  await set({ scene: 'planes', method: 'no-such-method' });
  await expect.poll(alert).toContain('method: ');
  await set({ method: 'auto', opacity: 'half' });
  await expect.poll(alert).toContain('from 0 to 1');
  await settled(() => set({ opacity: '0.5' }));
  expect(await alert()).toBe('');
  const causes = ['no-such-scene', 'method: ', '"half"'];
  expect(await errors()).toEqual(causes.map((cause) => expect.stringContaining(cause)));
});

test('on a page that is not allowed, names the flag that would allow it', async () => {
  const stranger = await startSite();
  onTestFinished(stranger.close);
  const { page, alert } = await open(pageWith('scene="planes"'), stranger);
  await expect.poll(alert).toContain(`--allow-origin ${stranger.url}`);
  expect(await page.evaluate(() => frameLog)).toEqual([]);
});

test('uses the server and token that it is given, outlasts a restart, and shows a share', async () => {
  const options = { token: 'sesame', allowOrigin: [site.url] };
  let other = await startTestServer(options);
  onTestFinished(() => other.close());
  const { set, alert, settled } = await open(pageWith(`scene="planes" server="${other.url}"`));
  await expect.poll(alert).toContain('attribute "token"');
  const before = await settled(() => set({ token: 'sesame' }));
  await other.close();
  await expect.poll(alert).toContain(`Cannot reach the server at ${other.url}`);
  const after = await settled(async () => {
    other = await startTestServer({ ...options, port: Number(new URL(other.url).port) });
  });
  expect([after.picture === before.picture, await alert()]).toEqual([true, '']);

  const { shares } = new PellucidClient({ url: other.url, token: 'sesame' });
  const { id, token } = await shares.create({ scene: 'csg', request: { method: 'unsorted' } });
  expect((await settled(() => set({ scene: '', token }))).stats.method).toBe('unsorted');
  await shares.revoke(id);
  await expect.poll(alert).toContain('revoked');
});

test('has no connection while it is unseen, and comes back with its view', async () => {
  const { page, view, sockets, settled } = await open(pageWith('scene="planes"'));
  await settled();
  const turned = await settled(() => view.locator('canvas').press('ArrowLeft'));
  const element = await view.elementHandle();
  const ways = {
    hidden: (self, away) => self.toggleAttribute('hidden', away),
    detached: (self, away) => (away ? self.remove() : document.body.append(self)),
    'out of view': (self, away) => self.style.setProperty('margin-top', away ? '200vh' : '0'),
    'in a hidden tab': (_self, away) => {
      Object.defineProperty(document, 'hidden', { value: away, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    },
  };
  for (const [way, change] of Object.entries(ways)) {
    await element.evaluate(change, true);
    await expect.poll(() => sockets.every((s) => s.isClosed()), { message: way }).toBe(true);
    await page.evaluate(() => scrollTo(0, 0));
    const back = await settled(() => element.evaluate(change, false));
    expect(back.picture === turned.picture, way).toBe(true);
  }
  expect(sockets).toHaveLength(1 + Object.keys(ways).length);
});
