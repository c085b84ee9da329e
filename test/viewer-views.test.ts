import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { startTestServer } from './testing/server.ts';
import {
  atRest,
  decode,
  enterToken,
  figure,
  openTab,
  pick,
  picture,
  pixelsOn,
  placeOn,
  press,
  slider,
  TOKEN,
  ViewerRig,
} from './testing/viewer-page.ts';

const rig = new ViewerRig();
const CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };

async function copy(page, button, what) {
  await press(page, button);
  await page.getByText(`Copied the ${what}`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

test('the first load is under 150 kB gzipped, from this server, with WebGL off', async () => {
  const { page } = await rig.open();
  expect(
    await page.evaluate(() => document.createElement('canvas').getContext('webgl')),
  ).toBeNull();
  const loaded = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  expect(loaded.filter((url) => !url.startsWith(rig.server.url))).toEqual([]);
  expect(loaded.some((url) => url.endsWith('.js'))).toBe(true);
  let bytes = 0;
  for (const url of [rig.server.url, ...loaded]) {
    const response = await fetch(url, { headers: { authorization: `Bearer ${TOKEN}` } });
    bytes += gzipSync(await response.arrayBuffer()).length;
  }
  expect(bytes).toBeLessThan(150_000);
});

test('the mouse and the keys pan, and Fit keeps a standard view', async () => {
  const { page, views } = await rig.open();
  const camera = () => views.at(-1).request.camera;
  await pick(page, 'Look from', 'Front');
  await atRest(page);
  const fitted = camera();
  expect(fitted).toMatchObject({ azimuth: 0, elevation: 0 });
  await page.mouse.move(100, 150);
  await page.mouse.down({ button: 'right' });
  await page.mouse.move(160, 150);
  await page.mouse.up({ button: 'right' });
  await expect.poll(() => camera().pan[0]).toBeLessThan(fitted.pan[0] - 0.1);
  await page.locator('canvas').press('Shift+ArrowDown');
  await expect.poll(() => camera().pan[1]).toBeGreaterThan(fitted.pan[1] + 0.01);
  await press(page, 'Fit');
  await expect.poll(camera).toEqual(fitted);
  await atRest(page);
  expect(await figure(page, 'Frame rate')).toMatch(/^[\d.]+ fps$/);
  expect(await figure(page, 'Latency')).toMatch(/^[\d.,]+ ms$/);
  expect(await figure(page, 'Bandwidth')).toMatch(/^[\d.]+ [kM]bit\/s$/);
  expect(await page.locator('.plots svg').count()).toBe(3);
});

test('"Z is up" stands the model upright, for the simulator too, until another is opened', async () => {
  const { page, views } = await rig.open();
  const zIsUp = page.getByLabel('Z is up');
  const lying = await picture(page);
  await openTab(page, 'Look');
  await zIsUp.check();
  await expect.poll(() => views.at(-1).request.up).toBe('z');
  await atRest(page);
  expect(await picture(page)).not.toBe(lying);
  const { image } = await rig.client.render(views.at(-1).request);
  expect((await pixelsOn(page)).data.equals((await decode(image)).data)).toBe(true);

  await openTab(page, 'Analyse');
  await page.getByRole('link', { name: 'Depth culling' }).click();
  await page.getByLabel('Width', { exact: true }).fill('16');
  expect(await page.getByLabel('Up', { exact: true }).count()).toBe(0);
  const asked = page.waitForRequest('**/v1/depth-sim');
  await press(page, 'Run');
  expect((await asked).postDataJSON().up).toBe('z');

  await page.goBack();
  await pick(page, 'Scene', 'csg');
  await expect.poll(() => views.at(-1).request.scene).toBe('csg');
  expect(views.at(-1).request).not.toHaveProperty('up');
  expect(await zIsUp.isChecked()).toBe(false);
});

test("an effect's controls and help come from the server", async () => {
  const { page, views } = await rig.open({ scene: 'csg' });
  await openTab(page, 'Look');
  await pick(page, 'Effect', 'translucency');
  await page.getByText('0 leaves absorption alone').waitFor();
  await page.getByLabel('Surface', { exact: true }).fill('0.5');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => views.at(-1).request.effect)
    .toEqual({ id: 'translucency', surface: 0.5 });
  await pick(page, 'Effect', 'csg');
  await expect.poll(() => views.at(-1).request.effect).toEqual({ id: 'csg' });
});

test('two methods share a camera and a scale, and each shows its error', async () => {
  const { page, views } = await rig.open({ opacity: 0.5 });
  await openTab(page, 'Analyse');
  await pick(page, 'Compare with', 'weighted-blended');
  await page.locator('canvas').last().press('ArrowLeft');
  await expect
    .poll(() => views.slice(-2).map(({ moving, request }) => [moving, request.camera.azimuth]))
    .toEqual([
      [false, 35],
      [false, 35],
    ]);
  await atRest(page);
  const { request } = views.findLast((view) => view.request.method.id === 'weighted-blended');
  const { image, stats } = await rig.client.render(request);
  expect((await pixelsOn(page, 1)).data.equals((await decode(image)).data)).toBe(true);
  const [exact, approximate] = await page.locator('.caption').allInnerTexts();
  expect(exact).toMatch(/\s0% of pixels wrong$/);
  expect(approximate).toContain(`by up to ${stats.quality.maxError}/255`);

  const download = page.waitForEvent('download');
  await press(page, 'Export');
  await press(page, 'Save image');
  expect((await decode(await (await download).path())).info.width).toBe(2 * request.width);
  await press(page, 'Close');

  await pick(page, 'View', 'error');
  const scale = expect.stringMatching(new RegExp(`\\s${stats.quality.maxError}$`));
  await expect.poll(() => page.locator('.heat-scale').allInnerTexts()).toEqual([scale, scale]);
});

test('the wipe uncovers either method, without rendering again', async () => {
  const { page, views } = await rig.open({ rival: { id: 'unsorted' }, layout: 'wipe' });
  const uncovered = () => page.evaluate(() => document.elementFromPoint(260, 230).ariaLabel);
  expect(await uncovered()).toContain('second method');
  const asked = views.length;
  await page.mouse.move(...(await placeOn(page)));
  await page.mouse.down();
  await page.mouse.move(330, 180);
  await page.mouse.up();
  await expect.poll(uncovered).toBe('The rendered scene');
  await page.getByRole('slider', { name: 'Wipe' }).press('Home');
  await expect.poll(uncovered).toContain('second method');
  expect(views).toHaveLength(asked);
});

test('a click or a key opens the inspector on a pixel, until another model is opened', async () => {
  const { page, views } = await rig.open();
  const inspector = page.getByRole('region', { name: 'Pixel inspector' });
  await openTab(page, 'Analyse');
  await page.locator('canvas').click({ position: { x: 190, y: 170 } });
  await inspector.getByText('Pixel 190, 170').waitFor();
  const { color } = await rig.client.pixel({ ...views.at(-1).request, x: 190, y: 170 });
  expect(await inspector.getByRole('status').innerText()).toContain(color);
  await page.keyboard.press('Escape');
  await inspector.waitFor({ state: 'detached' });

  await page.keyboard.press('Enter');
  const { width, height } = views[0].request;
  await inspector.getByText(`Pixel ${width >> 1}, ${height >> 1}`).waitFor();
  await page.keyboard.press('Shift+ArrowLeft');
  await inspector.getByText(`Pixel ${(width >> 1) - 10}, ${height >> 1}`).waitFor();
  expect(views).toHaveLength(1);

  await pick(page, 'Scene', 'csg');
  await inspector.waitFor({ state: 'detached' });
});

test('the saved image, the link and the curl command all give the picture', async () => {
  const view = {
    method: { id: 'k-plus', k: 2 },
    opacity: 0.4,
    look: { colorBy: 'part' },
    styles: [{ match: 'plane 1?', hide: true }],
    selection: { ids: [0] },
    sections: [{ point: [0, 0, 0], normal: [1, 1, 0] }],
    explode: 0.2,
  };
  const { page } = await rig.open(view, CLIPBOARD);
  await pick(page, 'Look from', 'Back');
  await atRest(page);
  const { data } = await pixelsOn(page);

  const download = page.waitForEvent('download');
  await press(page, 'Export');
  await press(page, 'Save image');
  expect((await download).suggestedFilename()).toBe('Stack of planes-k-plus.png');
  expect((await decode(await (await download).path())).data.equals(data)).toBe(true);

  const command = await copy(page, 'Copy curl', 'command');
  expect(command).not.toContain(TOKEN);
  const cwd = await mkdtemp(join(tmpdir(), 'pellucid-curl-'));
  onTestFinished(() => rm(cwd, { recursive: true }));
  const env = { PATH: process.env.PATH, PELLUCID_TOKEN: TOKEN };
  await promisify(execFile)('sh', ['-c', command], { cwd, env });
  expect((await decode(join(cwd, 'view.png'))).data.equals(data)).toBe(true);

  const link = await copy(page, 'Copy link', 'link');
  const other = (await rig.visit(link)).page;
  await enterToken(other);
  await atRest(other);
  expect(await picture(other)).toBe(await picture(page));
  await other.goto(link.slice(0, -9));
  expect(await other.getByRole('alert').innerText()).toContain('cut short');
});

test('the stream pauses in a hidden tab, and behind another page', async () => {
  const { page, sent } = await rig.open();
  const hide = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await hide(true);
  await slider(page, 'Opacity').fill('0.5');
  await slider(page, 'Opacity').fill('0.7');
  // Long enough for the slider to count as resting.
  await page.waitForTimeout(400);
  await hide(false);
  await atRest(page);
  await openTab(page, 'Analyse');
  await page.getByRole('link', { name: 'Depth culling' }).click();
  await expect.poll(() => sent.map(({ type }) => type)).toEqual(['view', 'pause', 'view', 'pause']);
  expect(sent[2].request.opacity).toBe(0.7);
});

test('the view outlives a restart that asks for a new token', async () => {
  let server = await startTestServer({ token: TOKEN });
  onTestFinished(() => server.close());
  const { page } = await rig.open({ opacity: 0.6 }, {}, server.url);
  await pick(page, 'Look from', 'Back');
  await atRest(page);
  const before = await picture(page);

  await server.close();
  await page.getByText('No connection to the server').waitFor();
  server = await startTestServer({ token: 'another', port: Number(new URL(server.url).port) });
  await enterToken(page, 'another');
  await atRest(page);
  expect(await picture(page)).toBe(before);
});
