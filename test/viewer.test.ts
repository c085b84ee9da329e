import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { heatColor } from '../packages/core/src/quality/ramp.ts';
import { dropFiles } from './testing/browser.ts';
import {
  atRest,
  badge,
  centreColor,
  decode,
  enterToken,
  figure,
  openTab,
  pick,
  picture,
  pixelsOn,
  RED_MTL,
  STACK_OBJ,
  slider,
  TOKEN,
  ViewerRig,
} from './testing/viewer-page.ts';

const rig = new ViewerRig();

async function openStack(options = {}) {
  const opened = await rig.open({}, options);
  await dropFiles(opened.page, { 'stack.obj': STACK_OBJ, 'stack.mtl': RED_MTL });
  await opened.page.getByText('6 triangles').waitFor();
  await expect.poll(() => opened.views.at(-1).request.scene).not.toBe('planes');
  await atRest(opened.page);
  return opened;
}

test('dragging shows previews, and then an exact, antialiased picture with new statistics', async () => {
  const { page, views } = await rig.visit();
  await enterToken(page);
  await atRest(page);
  expect(await page.getByRole('combobox', { name: 'Scene' }).inputValue()).toBe('screwdriver');
  expect(await badge(page)).toBe('Exact');
  expect(views.map(({ request }) => request.samples)).toEqual([1, 4]);
  const before = { picture: await picture(page), fragments: await figure(page, 'Fragments') };
  expect(before.fragments).toMatch(/^[1-9][\d,]+$/);

  // A preview gives way to a final frame by itself, so polling could miss it.
  const badges = await page.locator('.badge').evaluateHandle((element) => {
    const seen = [];
    new MutationObserver(() => seen.push(element.className)).observe(element, { attributes: true });
    return seen;
  });

  await page.mouse.move(150, 150);
  await page.mouse.down();
  await page.mouse.move(250, 200, { steps: 5 });
  await expect
    .poll(() => views.at(-1))
    .toMatchObject({ moving: true, request: { camera: { azimuth: -10, elevation: 40 } } });
  await expect.poll(() => badges.jsonValue()).toContain('badge preview');
  await page.mouse.up();
  await expect.poll(() => views.at(-1)).toMatchObject({ moving: false, request: { samples: 4 } });
  await atRest(page);

  expect(await badge(page)).toBe('Exact');
  expect(await picture(page)).not.toBe(before.picture);
  expect(await figure(page, 'Fragments')).not.toBe(before.fragments);
  const shown = await pixelsOn(page);
  const rendered = await decode((await rig.client.render(views.at(-1).request)).image);
  expect(shown.data.equals(rendered.data)).toBe(true);
});

test('a dropped model opens see-through, with its side file, and can be deleted', async () => {
  const { page } = await openStack();
  expect(await slider(page, 'Opacity').inputValue()).toBe('0.75');
  expect(await figure(page, 'Most layers')).toBe('3');
  const [red, green] = await centreColor(page);
  expect(red).toBeGreaterThan(green + 20);

  await slider(page, 'Opacity').fill('0.2');
  await atRest(page);
  expect((await centreColor(page))[1]).toBeGreaterThan(green + 40);

  expect((await rig.client.scenes()).map((scene) => scene.name)).toContain('stack.obj');
  page.on('dialog', (dialog) => dialog.accept());
  await page.getByRole('button', { name: 'Delete' }).click();
  await expect
    .poll(() => page.getByRole('combobox', { name: 'Scene' }).inputValue())
    .toBe('screwdriver');
  expect((await rig.client.scenes()).map((scene) => scene.name)).not.toContain('stack.obj');
});

test('a broken file shows its cause, and a model that lacks a side file a warning', async () => {
  const { page } = await rig.open();
  const broken = 'v 0 0 0\nv 1 0 0\nf 1 2 9\n';
  const refusal = await rig.client
    .upload({ name: 'broken.obj', data: new Blob([broken]) })
    .catch((error) => error);
  expect(refusal.problem).toMatchObject({
    code: 'invalid-model',
    detail: expect.stringContaining('9'),
  });

  await dropFiles(page, { 'broken.obj': broken });
  expect(await page.getByRole('alert').innerText()).toContain(refusal.message);

  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Upload' }).click();
  await (await chooser).setFiles({
    name: 'bare.obj',
    mimeType: 'text/plain',
    buffer: Buffer.from(STACK_OBJ),
  });
  await page.getByText('about the file').click();
  expect(await page.getByLabel('Warnings').innerText()).toContain('stack.mtl');
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('keys, the wheel and the buttons move the camera', async () => {
  const { page } = await openStack();
  const home = await picture(page);
  const canvas = page.locator('canvas');
  const moves = [
    () => canvas.press('ArrowLeft'),
    () => canvas.hover().then(() => page.mouse.wheel(0, -200)),
  ];
  for (const move of moves) {
    await move();
    await expect.poll(() => picture(page)).not.toBe(home);
    await atRest(page);
    expect(await picture(page)).not.toBe(home);
    await pick(page, 'Look from', 'Home');
    await expect.poll(() => picture(page)).toBe(home);
  }
  await page.getByRole('button', { name: 'Orthographic' }).click();
  await atRest(page);
  expect(await picture(page)).not.toBe(home);
});

test("a method's controls come from its schema, and an inexact frame says why", async () => {
  const { page, views } = await openStack();
  await openTab(page, 'Analyse');
  const method = page.getByRole('combobox', { name: 'Method' });
  await method.selectOption('s-buffer');
  await page.getByLabel('Counters').fill('4');
  await page.getByLabel('Inverse').uncheck();
  await expect
    .poll(() => views.at(-1).request.method)
    .toEqual({ id: 's-buffer', counters: 4, inverse: false });
  await atRest(page);
  expect(await badge(page)).toBe('Exact');

  await method.selectOption('unsorted');
  await expect.poll(() => views.at(-1).request.method).toEqual({ id: 'unsorted' });
  await atRest(page);
  const { stats } = await rig.client.render(views.at(-1).request);
  expect(await badge(page)).toBe(`Approximate\n${stats.reason}`);
  expect(await figure(page, 'Most layers')).toBe('not measured');
});

test('shows heatmaps, quality figures, and why a method refuses an effect', async () => {
  const { page, views } = await openStack();
  await openTab(page, 'Look');
  await page.getByLabel('Antialias').check();
  await openTab(page, 'Analyse');
  await page.getByLabel('Compare with exact').check();
  expect(await figure(page, 'Wrong pixels (EPR)')).toBe('0%');
  await atRest(page);
  expect(views.at(-1).request).toMatchObject({ samples: 4, compare: true });

  await pick(page, 'View', 'layers');
  await expect.poll(() => centreColor(page)).toEqual(heatColor(3, 3));
  expect(await page.locator('.heat-scale').innerText()).toMatch(/layers.*\s0\s+3$/);

  expect(await page.locator('optgroup[label=Baselines]').first().textContent()).toMatch(
    /unsorted/i,
  );
  await pick(page, 'Method', 'unsorted');
  await openTab(page, 'Look');
  await pick(page, 'Effect', 'translucency');
  await expect.poll(() => views.at(-1).request.effect).toEqual({ id: 'translucency' });
  const refusal = await rig.client.render(views.at(-1).request).catch((error) => error);
  expect(refusal.message).toContain('unsorted');
  expect(await page.getByRole('alert').innerText()).toContain(refusal.message);
});

test('fits a dark phone, where one finger orbits and two pan', async () => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, colorScheme: 'dark' };
  const { page, views } = await openStack(phone);
  expect(await page.locator('.main-view').evaluate((all) => all.scrollWidth)).toBeLessThanOrEqual(
    360,
  );
  expect(Math.max(...(await pixelsOn(page)).data.subarray(0, 3))).toBeLessThan(40);

  const devTools = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    devTools.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x: 100, y: 150 });
  await touch('touchMove', { x: 200, y: 150 });
  await touch('touchEnd');
  await expect
    .poll(() => views.at(-1))
    .toMatchObject({ moving: false, request: { camera: { azimuth: -10 } } });

  const before = views.at(-1).request.camera;
  const fingers = (y) => [100, 200].map((x, id) => ({ x, y, id }));
  await touch('touchStart', ...fingers(100));
  await touch('touchMove', ...fingers(130));
  await touch('touchEnd');
  await expect
    .poll(() => views.at(-1).moving === false && views.at(-1).request.camera.pan[1])
    .toBeGreaterThan(before.pan[1] + 0.1);
  expect(views.at(-1).request.camera).toMatchObject({
    azimuth: -10,
    zoom: expect.closeTo(before.zoom),
  });
});

test('refuses a wrong token, and keeps the right one, and the view, over a reload', async () => {
  const { page, views } = await rig.visit();
  await enterToken(page, 'wrong');
  expect(await page.getByRole('alert').innerText()).toContain('did not accept');
  await enterToken(page, TOKEN);
  await atRest(page);
  await pick(page, 'Scene', 'planes');
  await page.reload();
  await atRest(page);
  expect(views.at(-1).request.scene).toBe('planes');
  expect(await badge(page)).toBe('Exact');
});

test('the depth-culling page loads on demand, and simulates the scene in view', async () => {
  const { page } = await rig.open();
  await page.getByRole('button', { name: 'Orthographic' }).click();
  await openTab(page, 'Analyse');
  const script = page.waitForRequest(/depth-sim-page.*\.js/);
  await page.getByRole('link', { name: 'Depth culling' }).click();
  await script;

  await page.getByLabel('Width', { exact: true }).fill('48');
  await page.getByLabel('Height').fill('32');
  const asked = page.waitForRequest('**/v1/depth-sim');
  await page.getByRole('button', { name: 'Run' }).click();
  const request = (await asked).postDataJSON();
  const camera = { projection: 'orthographic' };
  expect(request).toMatchObject({ scene: 'planes', camera, width: 48, height: 32 });
  const [oracle] = (await rig.client.depthSim(request)).items;
  const row = await page.getByRole('row', { name: /^oracle/ }).innerText();
  expect(row).toContain(oracle.tilesTested.toLocaleString('en'));
  expect(await page.locator('.report svg').count()).toBe(2);
  expect(await page.locator('.report img').count()).toBeGreaterThan(1);

  const saved = async (control) => {
    const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
    return readFile(await download.path(), 'utf8');
  };
  expect(await saved(page.locator('.save a[download$=".tex"]').first())).toContain(
    '\\begin{tabular}',
  );
  expect(await saved(page.getByRole('button', { name: 'Save as HTML' }))).toMatch(
    /^<!doctype.*oracle/is,
  );

  await page.getByLabel('Width', { exact: true }).fill('8192');
  await page.getByLabel('Height').fill('4096');
  await page.getByRole('button', { name: 'Run' }).click();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.locator('.results[aria-busy=false]').waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);

  await page.goBack();
  await page.locator('canvas').waitFor();
});
