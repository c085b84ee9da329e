import { type JobsClient, PellucidClient } from '@pellucid/client';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import yauzl from 'yauzl';
import { launchBrowser } from './testing/browser.ts';
import { decode, expectProblem, whileFrozen } from './testing/http.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const TITLE = '"Tür" </title><b id=x>\r\nX-Y: 1';
const SCENE_NAME = '=1+1 <b id=x>..\\..\\a.obj';
const SMALL = { width: 48, height: 32, opacity: 0.5 };
const METHODS = ['s-buffer', 'unsorted', { id: 'k-plus', k: 1 }];

let server: TestServer;
let jobs: JobsClient;
let id: string;

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

async function finish(request) {
  const job = await jobs.create(request);
  await all(jobs.events(job.id));
  return job.id;
}

const textOf = async (job, file) => (await jobs.download(job, file)).text();

async function csvOf(job) {
  const lines = (await textOf(job, 'results.csv')).split('\r\n').slice(0, -1);
  const cellsOf = (line) =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,"]*)),/g)].map(
      ([, quoted, plain]) => plain ?? quoted.replaceAll('""', '"'),
    );
  const [header, ...rows] = lines.map(cellsOf);
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

async function archiveOf(job) {
  const bytes = await (await jobs.download(job, 'archive.zip')).arrayBuffer();
  const zip = await yauzl.fromBufferPromise(Buffer.from(bytes), { strictFileNames: true });
  const files = {};
  for await (const entry of zip.eachEntry()) {
    files[entry.fileName] = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray());
  }
  return files;
}

beforeAll(async () => {
  server = await startTestServer();
  const client = new PellucidClient({ url: server.url });
  jobs = client.jobs;
  const data = new TextEncoder().encode('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  const upload = await client.upload({ name: SCENE_NAME, data });
  const axes = { method: METHODS, scene: ['shells', upload.id] };
  id = await finish({ name: TITLE, base: SMALL, axes });
});
afterAll(() => server?.close());

test("the CSV has each frame's figures, and no formula", async () => {
  const [rows, frames] = [await csvOf(id), await all(jobs.frames(id))];
  expect(rows.map((row) => [+row.index, +row.renderMs, +row.epr, row.adapter])).toEqual(
    frames.map(({ index, stats, quality, adapter }) => [
      index,
      stats.renderMs,
      quality.epr,
      adapter,
    ]),
  );
  expect(rows[5]).toMatchObject({
    method: 'k-plus',
    label: 'k-plus k=1',
    sceneName: `'${SCENE_NAME}`,
  });
  expect(JSON.parse(rows[5].request)).toEqual(frames[5].request);
  expect(JSON.parse(rows[5]['axes.method'])).toEqual(METHODS[2]);
});

test('the archive holds everything, under plain names that the CSV gives', async () => {
  const [files, rows] = [await archiveOf(id), await csvOf(id)];
  expect(Object.keys(files)).toEqual([
    ...['job.json', 'status.json', 'results.csv', 'report.html'],
    ...['repeat.md', 'table.tex', 'figure.svg'],
    ...['flip', 'epr', 'psnr', 'ssim'].flatMap((measure) =>
      ['time', 'memory'].map((cost) => `plots/${cost}-against-${measure}.svg`),
    ),
    ...rows.flatMap((row) => [row.image, row.errorImage]),
  ]);
  expect(rows[1].image).toBe('images/1-1-1-b-id-x-a-s-buffer.png');
  expect(JSON.parse(files['job.json'])).toMatchObject({ name: TITLE, base: SMALL });
  expect(String(files['results.csv'])).toBe(await textOf(id, 'results.csv'));
  expect(String(files['report.html'])).toBe(await textOf(id, 'report'));
  for (const file of ['table.tex', 'figure.svg']) {
    expect(String(files[file])).toBe(await textOf(id, file));
  }
  expect(String(files['repeat.md'])).toMatch(
    /Adapter: \w.*compare job\.json shells '=1\+1 <b.*k-plus: Vasilakis.*FLIP: Andersson/s,
  );
  for (const name of Object.keys(files).filter((each) => each.endsWith('.svg'))) {
    expect((await sharp(files[name]).metadata()).format).toBe('svg');
  }
  for await (const frame of jobs.frames(id)) {
    for (const kind of ['image', 'errorImage']) {
      const served = Buffer.from(await (await jobs.image(frame[kind])).arrayBuffer());
      expect(files[rows[frame.index][kind]]).toEqual(served);
    }
  }
  expect(await decode(files[rows[0].image])).toMatchObject({ width: 48, height: 32 });
});

test.each(['results.csv', 'report', 'archive.zip'])('%s is named after its job', async (file) => {
  const { headers } = await fetch(`${server.url}/v1/jobs/${id}/${file}`, { method: 'HEAD' });
  expect(headers.get('content-disposition')).toMatch(
    /^\w+; filename="T_r-title-b-id-x-X-Y-1-[\w.]+"; filename\*=UTF-8''T%C3%BCr-[\w.-]+$/,
  );
  await expectProblem(fetch(`${server.url}/v1/jobs/none/${file}`), 404, /no job/);
});

test('a job has results while it waits, when cancelled, and when partly failed', async () => {
  const effect = ['transparency', { id: 'csg', a: 'no such part' }];
  const other = await whileFrozen(server, async () => {
    const job = await jobs.create({ base: { ...SMALL, scene: 'shells' }, axes: { effect } });
    expect(await csvOf(job.id)).toMatchObject(Array(2).fill({ state: 'queued', image: '' }));
    expect(Object.keys(await archiveOf(job.id))).toHaveLength(5);
    await expectProblem(fetch(`${server.url}/v1/jobs/${job.id}/animation.gif`), 409, /is queued/);
    await expectProblem(fetch(`${server.url}/v1/jobs/${job.id}/figure.svg`), 409, /no frame/);
    await jobs.cancel(job.id);
    expect(await textOf(job.id, 'report')).toContain('The job is cancelled');
    return job.id;
  });
  await jobs.retry(other);
  expect((await all(jobs.events(other))).at(-1).state).toBe('failed');
  const [good, bad] = await csvOf(other);
  expect([good.state, bad.state, bad.renderMs]).toEqual(['succeeded', 'failed', '']);
  expect(bad.error).toContain('no such part');
  const files = await archiveOf(other);
  expect(Object.keys(files).filter((name) => name.endsWith('.png'))).toEqual([
    good.image,
    good.errorImage,
  ]);
  expect(String(files['report.html'])).toContain('Failed frames: 1');

  await jobs.delete(other);
  expect((await all(jobs.list())).map((job) => job.id)).toEqual([id]);
});

test('a figure shows any view, and its insets are the very pixels that were chosen', async () => {
  const svg = await textOf(id, 'figure.svg?frame=2&insets=20,10,8');
  const pictures = [...svg.matchAll(/base64,([^"]+)/g)].map(([, data]) =>
    Buffer.from(data, 'base64'),
  );
  expect(pictures).toHaveLength(2 * METHODS.length);
  expect(svg).toMatch(/<title>shells<.*>s-buffer<.*>exact, .*>unsorted<.*>FLIP 0\.\d+, /s);
  const square = { left: 20, top: 10, width: 8, height: 8 };
  expect(await sharp(pictures[3]).resize(8, 8, { kernel: 'nearest' }).raw().toBuffer()).toEqual(
    await sharp(pictures[2]).extract(square).raw().toBuffer(),
  );
  const refusal = (query) => fetch(`${server.url}/v1/jobs/${id}/figure.svg?${query}`);
  await expectProblem(refusal('insets=44,0,8'), 400, /outside the frame of 48x32/);
  await expectProblem(refusal('insets=1,2'), 400, /x,y,size/);
  await expectProblem(refusal('frame=6'), 404, /frames 0 to 5/);
});

test('a turntable has flicker, and plays as an animation', async () => {
  const turntable = await finish({
    base: { ...SMALL, scene: 'shells' },
    axes: { method: ['s-buffer', 'unsorted'] },
    turntable: { frames: 3 },
    repeats: 2,
  });
  onTestFinished(() => jobs.delete(turntable));
  const images = [];
  for await (const { image } of jobs.frames(turntable)) {
    images.push(
      await sharp(await (await jobs.image(image)).arrayBuffer())
        .raw()
        .toBuffer(),
    );
  }
  const errorAt = (camera, at) => images[3 + (camera % 3)][at] - images[camera % 3][at];
  let sum = 0;
  for (let at = 0; at < images[0].length; at++) {
    for (const camera of [0, 1, 2]) sum += Math.abs(errorAt(camera + 1, at) - errorAt(camera, at));
  }
  const flicker = (sum / (3 * images[0].length)).toFixed(3);
  expect(sum).toBeGreaterThan(0);
  expect(await textOf(turntable, 'table.tex')).toMatch(
    new RegExp(`Spread ms.*Flicker.*s-buffer.* 0.000 .*unsorted.* ${flicker} `, 's'),
  );

  const play = async (file) =>
    sharp(await (await jobs.download(turntable, file)).arrayBuffer(), { animated: true });
  const webp = await play('animation.webp?fps=4&first=3');
  expect(await webp.metadata()).toMatchObject({ pages: 3, delay: [250, 250, 250], loop: 0 });
  expect(await webp.removeAlpha().raw().toBuffer()).toEqual(Buffer.concat(images.slice(3)));
  const gif = await play('animation.gif?fps=30&frames=3');
  expect(await gif.metadata()).toMatchObject({
    format: 'gif',
    pageHeight: 32,
    delay: [30, 40, 30],
  });
});

test('in a browser, the report loads nothing else, changes its measure, wipes and sorts', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const surprises = [];
  page.on('console', (message) => surprises.push(message.text()));
  page.on('pageerror', (error) => surprises.push(error.message));
  page.on(
    'request',
    (request) => /^data:|report$/.test(request.url()) || surprises.push(request.url()),
  );
  await page.goto(`${server.url}/v1/jobs/${id}/report`);
  expect(await page.title()).toBe(TITLE.replace('\r\n', ' '));
  expect(await page.locator('#x').count()).toBe(0);
  expect(await page.locator('[name=view] option').allTextContents()).toEqual([
    'shells',
    SCENE_NAME,
  ]);

  const plotted = () => page.locator('.plots:visible figcaption').allTextContents();
  expect(await plotted()).toEqual(['Time against FLIP', 'Memory against FLIP']);
  await page.getByRole('radio', { name: 'PSNR' }).check();
  expect(await plotted()).toEqual(['Time against PSNR', 'Memory against PSNR']);
  for (const name of ['time-against-psnr.svg', 'figure.svg']) {
    const saving = page.waitForEvent('download');
    await page.getByRole('link', { name }).click();
    expect((await saving).suggestedFilename()).toBe(name);
  }

  const frames = await all(jobs.frames(id));
  const dataUrl = async (path) =>
    `data:image/png;base64,${Buffer.from(await (await jobs.image(path)).arrayBuffer()).toString('base64')}`;
  const [left, right] = await page.locator('.pair img').all();
  await page.selectOption('[name=left]', 'unsorted');
  expect(await left.getAttribute('src')).toBe(await dataUrl(frames[2].image));
  await page.check('[name=errors]');
  expect(await right.getAttribute('src')).toBe(await dataUrl(frames[4].errorImage));
  await page.getByLabel('Wipe position').fill('20');
  expect(await right.evaluate((image) => getComputedStyle(image).clipPath)).toContain('20%');

  const table = page.locator('table').last();
  const order = async () => (await table.locator('td:first-child').allTextContents()).map(Number);
  const byTime = frames.toSorted((a, b) => a.stats.renderMs - b.stats.renderMs);
  await table.getByRole('button', { name: 'Time ms' }).click();
  expect(await order()).toEqual(byTime.map(({ index }) => index));
  await table.getByRole('button', { name: 'Time ms' }).click();
  expect((await order()).map((index) => frames[index].stats.renderMs)).toEqual(
    byTime.map(({ stats }) => stats.renderMs).reverse(),
  );
  expect(surprises).toEqual([]);
});
