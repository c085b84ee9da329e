import { parseRenderRequest } from '@pellucid/core';
import { RenderService } from '@pellucid/server';
import { expect, onTestFinished, test, vi } from 'vitest';

test('a simplified copy stands in once it is made, says so, and touches no other frame', async () => {
  const renderer = await RenderService.start();
  onTestFinished(() => renderer.close());
  const request = parseRenderRequest({ scene: 'hairball', width: 48, height: 36, opacity: 0.3 });
  const whole = { source: { kind: 'built-in', id: 'hairball' }, request } as const;
  const preview = () => renderer.render({ ...whole, detail: 1 / 6 });

  const first = await preview();
  expect(first.standIn).toEqual({ simplified: false, pending: true });
  expect(first.stats.exact).toBe(true);

  const simplified = await vi.waitFor(
    async () => {
      const frame = await preview();
      expect(frame.standIn).toEqual({ simplified: true, pending: false });
      return frame;
    },
    { timeout: 60_000, interval: 250 },
  );
  expect(simplified.stats).toMatchObject({
    exact: false,
    reason: expect.stringMatching(/simplified geometry, with 3\d,\d{3} of 20\d,\d{3} triangles/),
  });
  expect(simplified.stats.coveredPixels).toBeGreaterThan(first.stats.coveredPixels / 2);
  expect(simplified.image).not.toEqual(first.image);
  expect((await renderer.render(whole)).image).toEqual(first.image);

  // One that is asked for ahead is made from that copy, and still has its share of the original.
  await renderer.supervisor.child.call('simplify', { source: whole.source, detail: 1 / 10 });
  const simpler = async () => (await renderer.render({ ...whole, detail: 1 / 10 })).stats.reason;
  await expect.poll(simpler, { interval: 250 }).toMatch(/with (1[89]|20),\d{3} of 20\d,\d{3}/);
});
