import { parseRenderRequest } from '@pellucid/core';
import { type OpenRenderer, openRenderer } from '@pellucid/server/dawn';
import { beforeAll } from 'vitest';

export const ADAPTER = process.env.PELLUCID_TEST_ADAPTER;

/** By their options. They last as long as the process, so that its files compile each shader once. */
const devices = new Map<string, Promise<OpenRenderer>>();
const renderers = new Map<string, OpenRenderer['renderer']>();

/** Opens the project's adapter. The function gives its renderer, inside tests. */
export function useAdapter({ fragmentBudget, ...options } = {}) {
  const device = JSON.stringify(options);
  const key = `${device} ${fragmentBudget}`;
  beforeAll(async () => {
    const card = process.env.PELLUCID_TEST_CARD;
    if (!devices.has(device)) devices.set(device, openRenderer(ADAPTER, { ...options, card }));
    const { another } = await devices.get(device);
    if (!renderers.has(key)) renderers.set(key, another(fragmentBudget));
  });
  return () => renderers.get(key);
}

/** The same, as a function that renders. */
export function useRenderer(options = {}) {
  const renderer = useAdapter(options);
  return async (scene, fields = {}, { keep = false, ...more } = {}) => {
    try {
      return await renderer().render(scene, parseRenderRequest({ scene: 'test', ...fields }), more);
    } finally {
      if (!keep) renderer().release(scene);
    }
  };
}
