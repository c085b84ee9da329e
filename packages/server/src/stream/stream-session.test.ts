import { afterEach, expect, test, vi } from 'vitest';
import { StreamSession } from './stream-session.ts';

afterEach(() => vi.useRealTimers());

/** The copies that a session asks for in a second, after a picture that took `renderMs`. */
async function copiesAfter(renderMs, next) {
  vi.useFakeTimers();
  const source = { kind: 'built-in', id: 'hairball' };
  const stats = { method: 'auto', memoryBytes: 1, renderMs };
  const simplify = vi.fn();
  const session = new StreamSession({
    sourceOf: () => source,
    renderNewest: async (newest) => ({ frame: { ...newest().request, stats }, waitMs: 0 }),
    simplify,
    sendFrame() {},
    sendError: (_, error) => expect.unreachable(String(error)),
  });
  session.receive({ type: 'view', seq: 1, request: { scene: 'hairball' } });
  await vi.advanceTimersByTimeAsync(50);
  if (next) session.receive(next);
  await vi.advanceTimersByTimeAsync(1000);
  return simplify.mock.calls.map(([{ id }, detail]) => [id, detail]);
}

test('a simplified copy is begun while a slow picture is looked at, and only then', async () => {
  expect(await copiesAfter(900)).toEqual([['hairball', 1 / 3]]);
  expect(await copiesAfter(100)).toEqual([]);
  expect(await copiesAfter(900, { type: 'pause' })).toEqual([]);
});
