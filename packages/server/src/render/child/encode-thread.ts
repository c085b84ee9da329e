// The render process's encoder. A frame blocks the render thread on a software driver, so only
// another thread can tell how long encoding the frame before it took.
import { parentPort } from 'node:worker_threads';
import { toFailure } from '../../errors.ts';
import { encodeImage } from './encode-image.ts';
import type { EncoderAnswer, EncoderTask } from './encoder.ts';

const answer = (message: EncoderAnswer) => parentPort?.postMessage(message);

parentPort?.on('message', async ({ id, picture, settings }: EncoderTask) => {
  try {
    const started = performance.now();
    const image = await encodeImage(picture, settings);
    answer({ id, image, ms: performance.now() - started });
  } catch (error) {
    answer({ id, failure: toFailure(error) });
  }
});
