import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { SMALL } from './testing/jobs.ts';
import { enterToken, openTab, ViewerRig } from './testing/viewer-page.ts';

const PHONE = { viewport: { width: 360, height: 640 } };

const rig = new ViewerRig();

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).press('Enter');
const reach = (card, state) => card.getByRole('status').filter({ hasText: state }).waitFor();

async function downloaded(page, scope, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(scope, name)]);
  return readFile(await download.path(), 'latin1');
}

test('a click on the picture lists the layers of that pixel', async () => {
  const { page } = await rig.open({ scene: 'planes', opacity: 1 }, PHONE);
  await openTab(page, 'Analyse');
  const answered = page.waitForResponse('**/v1/pixel');
  await page.locator('canvas').first().click();
  const { color, layers } = await (await answered).json();
  expect(layers.length).toBeGreaterThan(8);

  const inspector = page.getByRole('region', { name: 'Pixel inspector' });
  await inspector.getByRole('status').filter({ hasText: color }).waitFor();
  const rows = await inspector.locator('tbody tr').allInnerTexts();
  expect(rows).toHaveLength(layers.length + 1);
  expect(rows[0]).toMatch(new RegExp(`^${layers[0].part}\\s.*0\\.15\\s+15\\.0%$`, 's'));
  expect(rows.at(-1)).toContain('Background');

  await inspector.getByRole('button').first().press('Escape');
  await inspector.waitFor({ state: 'detached' });
});

test('a comparison starts from the view, and its results open behind a token', async () => {
  const { page } = await rig.open({ scene: 'planes', opacity: 1 }, PHONE);
  await openTab(page, 'Analyse');
  await press(page, 'Comparison job…');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('checkbox', { checked: true }).nth(1).press('Space');
  await dialog.getByLabel('Turntable').press('Space');
  await dialog.getByLabel('Cameras').fill('1000000');
  await press(dialog, 'Start job');
  expect(await dialog.getByRole('alert').innerText()).toContain('--max-job-frames');
  await dialog.getByLabel('Cameras').fill('2');
  await press(dialog, 'Start job');

  const card = page.getByRole('article', { name: 'Methods on Stack of planes' });
  await reach(card, 'Succeeded');
  expect(await card.innerText()).toContain('4 of 4 rendered');
  const lines = (await downloaded(page, card, 'CSV')).trim().split('\r\n');
  expect(lines).toHaveLength(5);
  expect(lines[1]).toContain('planes');
  expect(await downloaded(page, card, 'Archive')).toMatch(/^PK.*results\.csv/s);
  expect(await downloaded(page, card, 'Figure')).toContain('<svg');

  await press(card, 'Report');
  const heading = page.frameLocator('iframe').getByRole('heading', { level: 1 });
  expect(await heading.innerText()).toContain('Methods on Stack of planes');
  expect(await downloaded(page, card, 'Save as HTML')).toMatch(/^<!doctype html>/i);
});

test('jobs show why frames failed, and can be cancelled, retried and deleted', async () => {
  const { client, server } = rig;
  const { page } = await rig.visit(`${server.url}/#jobs`, PHONE);
  await enterToken(page);
  const effect = [{ id: 'csg', a: 'no-such-part' }, 'csg'];
  await client.jobs.create({ name: 'Broken', base: { ...SMALL, scene: 'csg' }, axes: { effect } });
  const { id } = await client.jobs.create({
    name: 'Long',
    base: SMALL,
    turntable: { frames: 20_000 },
  });

  const broken = page.getByRole('article', { name: 'Broken' });
  await broken.getByText('1 frame failed').press('Enter');
  expect(await broken.getByRole('listitem').filter({ hasText: 'Frame 0' }).innerText()).toMatch(
    /effect\.a.*no-such-part/,
  );

  const long = page.getByRole('article', { name: 'Long' });
  const progress = () => long.getByRole('progressbar').evaluate((bar) => bar.value);
  await expect.poll(progress).toBeGreaterThan(await progress());
  expect(await page.locator('.jobs-page').evaluate((root) => root.scrollWidth)).toBeLessThanOrEqual(
    360,
  );
  await press(long, 'Cancel');
  await reach(long, 'Cancelled');
  await press(long, 'Retry');
  await reach(long, /Queued|Running/);
  await press(long, 'Delete');
  await press(long, 'Delete the job');
  await long.waitFor({ state: 'detached' });
  await expect(client.jobs.get(id)).rejects.toMatchObject({ problem: { status: 404 } });
});
