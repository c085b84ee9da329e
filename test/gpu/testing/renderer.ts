import { parseRenderRequest } from '@pellucid/core';
import { type OpenRenderer, openRenderer } from '@pellucid/server/dawn';
import { afterAll, beforeAll } from 'vitest';

export const ADAPTER = process.env.PELLUCID_TEST_ADAPTER;

/** A test file's devices, by their options. Renderers on one device compile each shader once. */
const devices = new Map<string, Promise<OpenRenderer>>();

/** Opens the project's adapter for one test file. The function gives its renderer, inside tests. */
export function useAdapter({ fragmentBudget, ...options } = {}) {
  const key = JSON.stringify(options);
  let renderer: OpenRenderer['renderer'];
  beforeAll(async () => {
    const card = process.env.PELLUCID_TEST_CARD;
    if (!devices.has(key)) devices.set(key, openRenderer(ADAPTER, { ...options, card }));
    renderer = (await devices.get(key)).another(fragmentBudget);
  });
  afterAll(async () => {
    const opening = devices.get(key);
    devices.delete(key);
    (await opening)?.close();
  });
  return () => renderer;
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
