import { PellucidClient } from '@pellucid/client';
import { type ServerProcessOptions, withServerProcess } from '../server-process.ts';
import { median } from '../timing.ts';

const UPLOADS = 15;

/** From the request to its answer, for files of one triangle that a fresh server has not seen. */
export function timeSmallUploads(options: ServerProcessOptions) {
  return withServerProcess(options, async ({ url }) => {
    const client = new PellucidClient({ url });
    const times = [];
    for (let i = 1; i <= UPLOADS; i++) {
      const data = new Blob([`v 0 0 0\nv ${i} 0 0\nv 0 1 0\nf 1 2 3\n`]);
      const start = performance.now();
      await client.upload({ name: 'triangle.obj', data });
      times.push(performance.now() - start);
    }
    return { uploads: UPLOADS, firstMs: times[0], medianMs: median(times) };
  });
}
