import type { PellucidClient } from '@pellucid/client';
import { radiiPerPixel, type Size, zoom } from '@pellucid/client/orbit';
import type { SceneInfo } from '@pellucid/core/protocol';
import { drawMarks } from '../measure/draw-marks.ts';
import { type Measurement, marksOf } from '../measure/measurement.ts';
import { saveFile } from '../model/save-file.ts';
import type { ViewRequest } from '../model/view.ts';

/** Marks keep the share of the picture that they have at this length of its shorter side. */
const MARKED_SIDE = 640;

/** A request at another size, which leaves out nothing that it showed. */
export function resized(request: ViewRequest, size: Size): ViewRequest {
  const { camera } = request;
  const growth = (side: keyof Size) =>
    (radiiPerPixel(camera, size) * size[side]) / (radiiPerPixel(camera, request) * request[side]);
  return { ...request, ...size, camera: zoom(camera, Math.min(growth('width'), growth('height'))) };
}

/** Downloads a fresh rendering of each request, side by side, with the measurements drawn in. */
export async function saveImage(
  client: PellucidClient,
  requests: ViewRequest[],
  scene: Pick<SceneInfo, 'name' | 'unit'>,
  measurements: Measurement[],
): Promise<void> {
  const rendered = await Promise.all(requests.map((request) => client.render(request)));
  const images = rendered.map(({ image }) => new Blob([image], { type: 'image/png' }));
  const words = [scene.name.replace(/\.\w+$/, ''), ...rendered.map(({ stats }) => stats.method)];
  const name = `${words.join('-')}.png`;
  const marks = marksOf(measurements, requests[0], scene.unit);
  if (images.length === 1 && marks.length === 0) return saveFile(images[0], name);

  const { width, height } = requests[0];
  const canvas = new OffscreenCanvas(width * images.length, height);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  for (const image of images) {
    const bitmap = await createImageBitmap(image);
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    drawMarks(context, marks, Math.max(1, Math.min(width, height) / MARKED_SIDE));
    context.translate(width, 0);
  }
  saveFile(await canvas.convertToBlob(), name);
}
