import { expect, test } from 'vitest';
import { REPORT_LIMITS } from './input.ts';
import { jobReport } from './report.ts';

function frameOf(view, method, renderMs = 10) {
  const quality = { epr: 0.25, psnr: null, ssim: 1, flip: 0.5, maxError: 3 };
  const stats = {
    renderMs,
    memoryBytes: 9e6,
    neededBytes: 2e6,
    quality,
    exact: false,
    fragments: {},
  };
  return { index: 0, state: 'succeeded', view, method, stats, adapter: 'gpu', error: null };
}

async function reportOf(frames, limits = {}, text = 'text') {
  const input = {
    title: text,
    state: 'running',
    setting: text,
    provenance: { version: '1', date: text, models: [], command: text, job: text, sources: [] },
    errorScale: 64,
    flicker: async () => undefined,
    figure: async () => undefined,
    async *frames() {
      yield* frames;
    },
    pictureBytes: async () => 1e6,
    pictures: async ({ view, method }) => ({ image: `data:,${view}${method}`, error: 'data:,' }),
  };
  let page = '';
  for await (const piece of jobReport(input, { ...REPORT_LIMITS, ...limits })) page += piece;
  return page;
}

const shown = (page) => [...page.matchAll(/src="data:,(\w+)"/g)].map(([, name]) => name).join(' ');

/** Time and memory, against four measures. */
const PLOTS = 8;

/** Three views by two methods, with the frames of a view far apart. */
const SIX = ['x', 'y'].flatMap((method) => [...'ABC'].map((view, i) => frameOf(view, method, i)));

test('a small job is shown whole, by view, with no notice', async () => {
  const page = await reportOf(SIX);
  expect(shown(page)).toBe('Ax Ay Bx By Cx Cy');
  expect(page.match(/<circle/g)).toHaveLength(6 * PLOTS);
  expect(page).not.toContain('class="notice"');
});

test.each([
  [{ pictures: 5 }, 'Ax Ay Bx By', 4],
  [{ pictureBytes: 3e6 }, 'Ax Ay', 2],
  [{ pictures: 1 }, 'Ax', 1],
  [{ pictureBytes: 1 }, '', 0],
])('under the limit %o it keeps whole views, and says so', async (limits, names, kept) => {
  const page = await reportOf(SIX, limits);
  expect(shown(page)).toBe(names);
  expect(page).toContain(`the pictures of ${kept} of 6 rendered frames`);
});

test('a large job has its table cut and its plots averaged, and says so', async () => {
  const page = await reportOf(SIX, { rows: 4, points: 5 });
  expect(page.split('<h2>Frames')[1].match(/<tr><td/g)).toHaveLength(4);
  expect(page).toContain('the first 4 of 6 frames');
  expect(page).toContain('each point is the mean');
  expect(page.match(/<circle/g)).toHaveLength(2 * PLOTS);
  expect(page).toContain('<title>x: 25%, 1</title>');
});

test('failures, waiting frames and mixed adapters are pointed out', async () => {
  const waiting = { ...SIX[0], state: 'queued', stats: null };
  const failed = { ...waiting, state: 'failed', error: 'no room' };
  const page = await reportOf([SIX[0], { ...SIX[1], adapter: 'cpu' }, waiting, failed]);
  for (const text of ['not rendered: 1', 'failed: no room', 'different adapters', '>cpu</td>']) {
    expect(page).toContain(text);
  }
  expect(await reportOf([waiting])).not.toMatch(/<svg|<form|NaN/);
});

test("users' text stays text", async () => {
  const text = `"'></title></script><b a=`;
  const frames = [{ ...frameOf(text, text), adapter: text, error: text }];
  expect(await reportOf([...frames, { ...frames[0], stats: null }], {}, text)).not.toContain('<b ');
});

test('methods that share a colour differ in shape', async () => {
  const page = await reportOf([...'abcdefg'].map((method) => frameOf('A', method)));
  expect(page.match(/<polygon[^>]*><title>./g).map((mark) => mark.at(-1))).toEqual(
    Array(PLOTS).fill('g'),
  );
});

const saved = (page, name) =>
  decodeURIComponent(new RegExp(`download="${name}" href="[^,]+,([^"]+)"`).exec(page)[1]);

test('memory is what a method needs, unless the frame is too old to say', async () => {
  expect(await reportOf([SIX[0]])).toContain('<title>x: 0.5, 2</title>');
  const old = frameOf('A', 'x');
  old.stats.neededBytes = old.stats.quality.flip = undefined;
  const page = await reportOf([old]);
  expect(page).toContain('<title>x: 25%, 9</title>');
  expect(page).toMatch(/earlier release: 1.*checked> EPR.*each on the scale that it shows/s);
});

test('repeated timings give a spread, in the tables and as a whisker', async () => {
  const frame = frameOf('A', 'a_b & 50%');
  frame.stats.renderTimesMs = [10, 20, 5];
  const page = await reportOf([frame]);
  expect(page.match(/>5\.0–20\.0</g)).toHaveLength(2);
  expect(saved(page, 'time-against-flip.svg')).toMatch(/<path d="M444 151V10" stroke="#2166c4"/);
  expect(saved(page, 'table.tex')).toContain(
    'a\\_b \\& 50\\% & 10.0 & 5.0--20.0 & 2.00 & 0.5000 & 25.00\\% & $\\infty$ & 1.0000 & 3 \\\\',
  );
});

test('a saved plot stands alone, whatever its labels hold', async () => {
  const page = await reportOf([frameOf('A', 'one'), frameOf('A', '<\u0001\ud800')]);
  const svg = saved(page, 'memory-against-epr.svg');
  expect(svg).toMatch(/^<svg xmlns=.*>one<\/text>.*>&#60;\uFFFD\uFFFD<\/text>/s);
  expect(svg).not.toContain('var(');
});
