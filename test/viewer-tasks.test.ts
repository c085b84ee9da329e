import { expect, test } from 'vitest';
import { HOME_ORBIT } from '../packages/client/src/orbit/orbit.ts';
import { dropFiles } from './testing/browser.ts';
import {
  atRest,
  centreColor,
  decode,
  openTab,
  pick,
  picture,
  pixelsOn,
  placeOn,
  press,
  slider,
  ViewerRig,
} from './testing/viewer-page.ts';

const rig = new ViewerRig();

const FRONT = { ...HOME_ORBIT, azimuth: 0, elevation: 0, projection: 'orthographic' };
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

/** Boxes about the origin as OBJ. A negative half side gives one that is inside out: a hollow. */
function boxes(parts: Record<string, number[]>): string {
  const faces = ['1 5 7 3', '2 4 8 6', '1 2 6 5', '3 7 8 4', '1 3 4 2', '5 6 8 7'];
  const box = (half: number) => [
    ...Array.from(
      { length: 8 },
      (_, i) => `v ${[1, 2, 4].map((bit) => (i & bit ? half : -half)).join(' ')}`,
    ),
    ...faces.map((face) => `f ${face.replace(/\d/g, (corner) => String(Number(corner) - 9))}`),
  ];
  return Object.entries(parts)
    .flatMap(([name, halves]) => [`o ${name}`, ...halves.flatMap(box)])
    .join('\n');
}

/** A case with walls 2 thick, round a liner with walls 1 thick, round a core 4 wide. */
async function openNest(view = {}, options = {}) {
  const data = new Blob([boxes({ case: [10, -8], liner: [6, -5], core: [2] })]);
  const { id } = await rig.client.upload({ name: 'nest.obj', data });
  return rig.open({ scene: id, opacity: 0.3, camera: FRONT, ...view }, options);
}

/** In the view from the front, where the picture's shorter side spans 2.08 radii. */
async function placeOf(page, x: number, y: number) {
  const { width, height } = await page.locator('.stage').boundingBox();
  const scale = Math.min(width, height) / (2.08 * Math.hypot(10, 10, 10));
  return placeOn(page, 0.5 + (x * scale) / width, 0.5 - (y * scale) / height);
}

const selection = (page) => page.getByRole('region', { name: 'Selection' }).locator('strong');
const reading = (page) => page.getByLabel('Measurements').locator('strong').first();
const shows = (locator, text) => expect.poll(() => locator.innerText()).toMatch(text);
const isLit = ([red, , blue]) => red > blue + 60;

async function colorAt(page, x: number, y: number) {
  await atRest(page);
  const [[left, top], [at, down]] = [await placeOn(page, 0, 0), await placeOf(page, x, y)];
  const { data, info } = await pixelsOn(page);
  const start = 4 * (Math.floor(down - top) * info.width + Math.floor(at - left));
  return [...data.subarray(start, start + 3)];
}

test('finds a part, ghosts the rest, styles, hides and isolates it; and undoes each', async () => {
  const { page, views } = await openNest();
  const opened = await picture(page);
  await page.getByLabel('Find a part').fill('COR');
  expect(await page.getByRole('treeitem').allInnerTexts()).toEqual(['core']);
  await page.keyboard.press('Enter');
  await press(page, 'Ghost the rest');
  expect(isLit(await colorAt(page, 1, 0))).toBe(true);
  expect(isLit(await colorAt(page, 4, 0))).toBe(false);
  expect(await slider(page, 'Opacity').inputValue()).toBe('0.1');

  await page.getByLabel('Colour of the selection').fill('#00ff00');
  await slider(page, 'Its opacity').fill('0.8');
  const [red, green] = await colorAt(page, 1, 0);
  expect(green).toBeGreaterThan(red + 40);

  await press(page, 'Zoom to');
  await atRest(page);
  expect(views.at(-1).request.camera.zoom).toBeGreaterThan(4);
  await press(page, 'Isolate');
  await page.getByText('2 parts hidden').waitFor();
  await press(page, 'Hide core');
  await atRest(page);
  expect(await centreColor(page)).toEqual([243, 245, 248]);

  const undo = page.getByRole('button', { name: 'Undo' });
  while (await undo.isEnabled()) await page.keyboard.press('Control+z');
  await atRest(page);
  expect(await picture(page)).toBe(opened);
  await press(page, 'Redo');
  await shows(selection(page), 'core');
  await press(page, 'Reset');
  await atRest(page);
  expect(views.at(-1).request).not.toHaveProperty('parts');
});

test('on a phone, a tap picks a part, and another goes deeper, through opaque ones', async () => {
  const { page } = await openNest({ opacity: 1 }, PHONE);
  for (const name of ['case', 'liner', 'core']) {
    await page.touchscreen.tap(...(await placeOf(page, 1, 0)));
    await shows(selection(page), name);
  }
  expect(isLit(await colorAt(page, 1, 0))).toBe(true);
  expect(await page.getByRole('treeitem', { selected: true }).innerText()).toBe('core');

  await openTab(page, 'Cut');
  await press(page, 'Cut Z');
  await openTab(page, 'Measure');
  await press(page, 'Wall thickness');
  await page.touchscreen.tap(...(await placeOf(page, 9, 1)));
  await shows(reading(page), /^2 units$/);
  const widths = await page
    .locator('.top-bar, .toolbar, .tasks')
    .evaluateAll((bars) => bars.map((bar) => bar.scrollWidth));
  expect(widths).toEqual([360, 360, 360]);
});

test('measures between inner surfaces, and a wall from any direction', async () => {
  const { page } = await openNest();
  await openTab(page, 'Measure');
  await page.mouse.click(...(await placeOf(page, 3, 0)));
  await shows(reading(page), 'second point');
  await page.mouse.click(...(await placeOf(page, 0, 0.5)));
  await shows(reading(page), /^[23]\.?\d* units$/);
  // The case's two faces and the liner's two lie before the core.
  await page.getByLabel('Surface under the click').selectOption('4');
  await shows(page.getByLabel('Measurements'), /case to core.*ΔZ 8\n/s);
  expect(Number.parseFloat(await reading(page).innerText())).toBeCloseTo(Math.hypot(3, 0.5, 8), 0);
  expect(await page.locator('canvas.marks').count()).toBe(1);

  await pick(page, 'Look from', 'Home');
  await atRest(page);
  await press(page, 'Wall thickness');
  await page.mouse.click(...(await placeOn(page)));
  await shows(reading(page), /^2 units$/);
  for (const text of [/^2 units\s+Wall of case/, /^1 units\s+Wall of liner/]) {
    await press(page, 'Deeper');
    await atRest(page);
    await shows(page.getByLabel('Measurements'), text);
  }
});

test('cuts by an axis and from a face, slides, flips and explodes; and picks for CSG', async () => {
  const { page, views } = await openNest({ look: { colorBy: 'part' } });
  await openTab(page, 'Cut');
  await press(page, 'Cut X');
  const empty = [243, 245, 248];
  expect(await colorAt(page, 5, 0)).toEqual(empty);
  await slider(page, 'X').fill('7');
  expect(await colorAt(page, 5, 0)).not.toEqual(empty);
  await press(page, 'Flip');
  expect(await colorAt(page, 5, 0)).toEqual(empty);
  await press(page, 'Remove the section');

  await press(page, 'From a face');
  await page.mouse.click(...(await placeOf(page, 1, 0)));
  await slider(page, 'Z').fill('0');
  const fills = [await colorAt(page, 9, 0), await colorAt(page, 5.5, 0), await colorAt(page, 0, 0)];
  expect(new Set(fills.map(String)).size).toBe(3);
  await slider(page, 'Explode').fill('0.5');
  await expect
    .poll(() => views.at(-1).request)
    .toMatchObject({ explode: 0.5, sections: [{ normal: [0, 0, 1] }] });

  await press(page, 'Remove the section');
  await openTab(page, 'Look');
  await pick(page, 'Effect', 'csg');
  await page.getByText('make it solid A or B').waitFor();
  await page.mouse.click(...(await placeOf(page, 9, 0)));
  await press(page, 'Use the selection as B');
  await atRest(page);
  expect(views.at(-1).request.effect).toEqual({ id: 'csg', b: ['case'] });
  expect(await colorAt(page, 9, 0)).toEqual(empty);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('a sheet has no thickness, and a click more reaches the solid behind it', async () => {
  const sheet = 'o sheet\nv -9 -9 9\nv 9 -9 9\nv 0 9 9\nf -3 -2 -1\n';
  const data = new Blob([sheet + boxes({ block: [3] })]);
  const { id } = await rig.client.upload({ name: 'sheet.obj', data });
  const { page } = await rig.open({ scene: id, camera: FRONT });
  await openTab(page, 'Measure');
  await press(page, 'Wall thickness');
  await page.mouse.click(...(await placeOn(page)));
  await shows(page.getByRole('alert'), 'sheet has no other side');
  await page.mouse.click(...(await placeOn(page)));
  await shows(reading(page), /^6 units$/);
});

test('a double click sets the pivot, and the last picture zooms to the pointer at once', async () => {
  const { page, views } = await openNest();
  await page.mouse.dblclick(...(await placeOf(page, 5, 0)));
  const pivot = [5, 0, 10].map((at) => expect.closeTo(at / Math.hypot(10, 10, 10), 1));
  await expect.poll(() => views.at(-1).request.camera.pan).toEqual(pivot);
  expect(views.at(-1).request).not.toHaveProperty('parts');
  await press(page, 'Undo');
  const [inside, outside] = [await colorAt(page, 9, 0), await colorAt(page, 12, 0)];

  // No view reaches the server from here on, so only the page can change the picture.
  await page.evaluate(() => {
    WebSocket.prototype.send = () => {};
  });
  await page.mouse.move(...(await placeOf(page, -9, 0)));
  await page.mouse.wheel(0, -500);
  const { info } = await pixelsOn(page);
  const at = async (x) => {
    const start =
      4 * ((info.height >> 1) * info.width + Math.floor((await placeOf(page, x, 0))[0]));
    return [...(await pixelsOn(page)).data.subarray(start, start + 3)];
  };
  await expect.poll(() => at(12)).not.toEqual(outside);
  expect([await at(-9), await at(-12)]).toEqual([inside, outside]);
});

test('a tree of 50,000 parts has few rows, and a search selects by a short rule', async () => {
  const { page, views } = await rig.open();
  // Only the list is long: just the page's own work is under test.
  const items = Array.from({ length: 50_000 }, (_, id) => ({ id, name: `shell ${id}`, path: [] }));
  await page.route('**/shells/parts', (route) => route.fulfill({ json: { items, next: null } }));
  await pick(page, 'Scene', 'shells');
  await page.getByPlaceholder('50,000 parts').waitFor();
  await page.getByRole('tree').press('End');
  await page.getByRole('treeitem', { name: 'shell 49999' }).waitFor();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(50);
  await page.getByLabel('Find a part').fill('shell 4');
  await press(page, 'Select 11,111');
  await expect.poll(() => views.at(-1).request.parts?.at(-1).match).toBe('*shell 4*');
});

test('a new model fills a 1366 x 700 screen, and exports without scrolling', async () => {
  const { page, views } = await rig.open({ scene: 'csg' });
  await dropFiles(page, { 'one.obj': boxes({ one: [1] }) });
  await page.getByText('12 triangles').waitFor();
  await page.setViewportSize({ width: 1366, height: 700 });
  await expect.poll(() => views.at(-1).request.width).toBeGreaterThan(1000);
  await atRest(page);
  const { data, info } = await pixelsOn(page);
  const rows = Array.from({ length: info.height }, (_, y) =>
    data.subarray(4 * y * info.width, 4 * (y + 1) * info.width),
  );
  const covered = rows.filter((row) => !row.equals(rows[0])).length / info.height;
  expect(covered).toBeGreaterThan(0.82);
  expect(covered).toBeLessThan(1);
  const [stage, toolbar] = await Promise.all(
    ['.stage', '.toolbar'].map((it) => page.locator(it).boundingBox()),
  );
  expect(toolbar.y).toBeGreaterThanOrEqual(stage.y + stage.height);

  await press(page, 'Export');
  await page.getByLabel('Width').fill('90');
  await page.getByLabel('Height').fill('160');
  await pick(page, 'Background', 'transparent');
  const dialog = page.getByRole('dialog');
  expect(await dialog.evaluate((it) => it.scrollHeight - it.clientHeight)).toBe(0);
  const download = page.waitForEvent('download');
  await press(page, 'Save image');
  const saved = await decode(await (await download).path());
  expect(saved.info).toMatchObject({ width: 90, height: 160 });
  const alphaAt = (x) => saved.data[4 * (80 * 90 + x) + 3];
  expect([alphaAt(0), alphaAt(45) > 0, alphaAt(89)]).toEqual([0, true, 0]);

  await rig.client.deleteScene(views.at(-1).request.scene);
  await press(page, 'Save image');
  await shows(dialog.getByRole('alert'), /no longer on the server[^/]*$/);
});

test('a share opens in a clean profile with no prompt and no other power, until it is revoked', async () => {
  const owner = (
    await openNest(
      { selection: { ids: [2] } },
      { permissions: ['clipboard-read', 'clipboard-write'] },
    )
  ).page;
  await press(owner, 'Share');
  await owner.getByText('Copied the link').waitFor();
  await owner.getByText('--public-url').waitFor();

  const { page } = await rig.visit(await owner.evaluate(() => navigator.clipboard.readText()));
  await atRest(page);
  expect(await picture(page)).toBe(await picture(owner));
  await openTab(page, 'Cut');
  await press(page, 'Cut Z');
  await openTab(page, 'Measure');
  await press(page, 'Wall thickness');
  await page.mouse.click(...(await placeOf(page, 5.5, 1)));
  await shows(reading(page), /^1 units$/);
  await page.locator('canvas.picture').press('ArrowLeft');
  await atRest(page);
  expect(await page.locator('body').textContent()).not.toMatch(/Upload|Delete|Share|Jobs|Hairball/);

  await press(owner, 'Revoke');
  await shows(page.locator('body'), 'This link no longer works');
  await page.reload();
  await shows(page.locator('body'), 'This link no longer works');
});
