import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BatchGate } from './batch-gate.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function admission(gate) {
  const start = performance.now();
  const admitted = gate.admit().then((priority) => ({ priority, ms: performance.now() - start }));
  await vi.runAllTimersAsync();
  return admitted;
}

test('a job alone never waits', async () => {
  const gate = new BatchGate();
  gate.charge(1000);
  expect(await admission(gate)).toEqual({ priority: 'batch', ms: 0 });
});

test('a job stays out of the gap after a frame, and goes on in a lull', async () => {
  const gate = new BatchGate();
  gate.charge(1000);
  await gate.interactive(async () => {});
  expect(await admission(gate)).toEqual({ priority: 'batch', ms: 260 });
});

test.each([
  [1, 100],
  [500, 2000],
  [60_000, 10_000],
])('among busy viewers, a frame of %i ms is followed by one after %i ms', async (cost, ms) => {
  const gate = new BatchGate();
  void gate.interactive(() => new Promise(() => {}));
  gate.charge(cost);
  expect(await admission(gate)).toEqual({ priority: 'interactive', ms });
});
