// A user's program. The test puts it beside `api.ts`, which it generates from /openapi.json.
import { ok } from '@oazapfts/runtime';
import * as api from './api';

export async function runTask(baseUrl: string, model: Blob) {
  api.defaults.baseUrl = baseUrl;
  const scene: api.Scene = await ok(api.uploadScene({ file: [model] }));
  const method: api.Method = { id: 'k-plus', k: 4 };
  const request: api.RenderRequest = { scene: scene.id, method, width: 8, height: 8, opacity: 0.5 };
  // @ts-expect-error The document knows each method's parameters.
  ({ id: 'k-plus', k: 'four' }) satisfies api.Method;

  const stats: api.Stats = (await ok(api.render(request))).stats;
  const pixel: api.PixelResult = await ok(api.inspectPixel({ ...request, x: 3, y: 3 }));
  const job: api.Job = await ok(api.createJob({ base: request, turntable: { frames: 2 } }));
  const share: api.NewShare = await ok(api.createShare({ scene: scene.id }));
  await ok(api.deleteJob(job.id));
  await ok(api.deleteScene(scene.id));
  const { data } = await api.getScene(scene.id);
  return {
    triangles: scene.triangles,
    method: stats.method,
    layers: pixel.layers.length,
    frames: job.frames.total,
    shared: share.url.includes(share.token),
    refusal: 'code' in data && data.code,
  };
}
