import { expect, test } from 'vitest';
import { ERROR, EXACT, EXCESS, METHOD, parameter, passTime, SIZE, TIME } from './columns.ts';
import { experiments } from './index.ts';
import { runExperiment } from './run-experiment.ts';
import { requestOf } from './trials.ts';

const options = {
  sources: [{ kind: 'built-in', id: 'planes' }],
  width: 32,
  height: 24,
  opacity: 0.5,
  frames: 1,
  print: () => {},
  progress: () => {},
};

test.each(experiments)('every row of $id is a valid request, unlike the others', ({ tables }) => {
  for (const { groups } of tables) {
    const requests = groups.flat().map((trial) => JSON.stringify(requestOf(trial, options)));
    expect(new Set(requests).size).toBe(requests.length);
  }
});

test('a size that a later table cannot have is refused before anything is measured', async () => {
  const print = () => expect.unreachable();
  await expect(runExperiment(experiments[0], { ...options, width: 8000, print })).rejects.toThrow(
    /12000x36, 1.5 times --size: width/,
  );
});

test('rows are measured once, and compared with the first of their group', async () => {
  const method = { id: 's-buffer' };
  const tables = [
    {
      title: 'Views',
      groups: [[{ method }, { method, zoom: 0.5 }], [{ method, scale: 2 }]],
      columns: [SIZE, parameter('counters'), ...TIME, passTime('Offsets ms', ['offsets'])],
    },
    {
      title: 'Errors',
      groups: [[{ method }, { method: { id: 'unsorted' } }]],
      columns: [METHOD, parameter('counters'), EXACT, EXCESS, ...ERROR],
    },
  ];
  const printed = [];
  const report = await runExperiment(
    { id: 'tiny', tables },
    { ...options, print: (text) => printed.push(text) },
  );

  const [[near, far, large], [exact, unsorted]] = report.tables.map(({ rows }) => rows);
  expect(far.stats.coveredPixels).toBeLessThan(near.stats.coveredPixels / 2);
  expect(far.timeRatio).toBe(far.medianMs / near.medianMs);
  expect(far.memoryRatio).toBeLessThan(1);
  expect(large).toMatchObject({ width: 64, height: 48, timeRatio: 1, quality: null });
  expect(large.frameMs).toEqual([large.stats.renderMs]);
  expect(exact.frameMs).toBe(near.frameMs);
  expect(unsorted.quality.epr).toBeGreaterThan(0.5);

  const text = printed.join('\n').replace(/ +/g, ' ');
  expect(text).toMatch(/\| 64x48 \| 30 \| [\d.]+ \| 0% \| 1\.00x \| [\d.]+ \|/);
  expect(text).toMatch(
    /\| s-buffer \| 30 \| yes \| 0\.00% \| 0\.00\d\d \| 0\.000% \| \S+ \| [01] \|/,
  );
  expect(text).toContain('| unsorted | - | no | - |');
});
