import { parseRenderRequest } from '@pellucid/core';
import { openRenderer } from '@pellucid/server/dawn';
import { afterAll, beforeAll } from 'vitest';

/** Opens the project's adapter for one test file, and gives a function that renders on it. */
export function useRenderer(options = {}) {
  let opened: Awaited<ReturnType<typeof openRenderer>>;
  beforeAll(async () => {
    opened = await openRenderer(process.env.PELLUCID_TEST_ADAPTER, options);
  });
  afterAll(() => opened?.close());

  return async (scene, fields = {}, { keep = false, ...more } = {}) => {
    try {
      return await opened.renderer.render(
        scene,
        parseRenderRequest({ scene: 'test', ...fields }),
        more,
      );
    } finally {
      if (!keep) opened.renderer.release(scene);
    }
  };
}
