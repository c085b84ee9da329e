import { listCards, openRenderer } from '@pellucid/server/dawn';
import { expect, test } from 'vitest';

const adapter = process.env.PELLUCID_TEST_ADAPTER;

test('a card is chosen by its name, and a wrong number gets the list', async () => {
  const [first] = await listCards(adapter);
  await expect(openRenderer(adapter, { card: '99' })).rejects.toThrow(`"99" (0: ${first}`);
  const opened = await openRenderer(adapter, { card: first.toUpperCase() });
  opened.close();
  expect(opened.info.software).toBe(adapter !== 'hardware');
});
