import { PellucidClient } from '@pellucid/client';
import { RenderService } from '@pellucid/server';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { imageOf, metricOf, postRender, whileFrozen } from './testing/http.ts';
import { awaitJob, SMALL, startJob } from './testing/jobs.ts';
import { startTestServer, type TestServer } from './testing/server.ts';
import { openStream } from './testing/stream.ts';

let server: TestServer;

const renderer = (at: number) => ({ renderProcessId: () => server.renderProcessId(at) });
const planes = SMALL;
const csg = { ...SMALL, scene: 'csg' };

beforeAll(async () => {
  server = await startTestServer({ renderers: 2, card: '0' });
  // Each of the two gets one scene.
  for (const request of [planes, csg]) await imageOf(postRender(server, request));
});
afterAll(() => server?.close());

test('a viewer stays on the renderer that holds its scene, whatever the other does', async () => {
  expect(server.renderProcessId(0)).not.toBe(server.renderProcessId(1));
  const stream = await openStream(server);
  for (const [frozen, request] of [
    [0, csg],
    [1, planes],
  ] as const) {
    await whileFrozen(renderer(frozen), async () => {
      for (const seq of [1, 2, 3]) {
        stream.view(seq, request);
        const frame = await stream.next();
        expect(frame).toMatchObject({ type: 'frame', seq });
        stream.ack(frame);
      }
    });
  }
});

test('an idle renderer takes on a scene that has a queue', async () => {
  const queued = await whileFrozen(renderer(0), async () => {
    const asked = [];
    let served = false;
    await expect
      .poll(
        () => {
          asked.push(imageOf(postRender(server, planes)).then(() => (served = true)));
          return served;
        },
        { interval: 100 },
      )
      .toBe(true);
    expect(await metricOf(server, 'frames_under_way')).toBeGreaterThan(0);
    return asked;
  });
  await Promise.all(queued);
});

test("both render a job's frames, and the server is ready while one is replaced", async () => {
  const id = await startJob(server, { base: planes, turntable: { frames: 8 }, compare: false });
  expect((await awaitJob(server, id)).state).toBe('succeeded');
  const workers = await new PellucidClient({ url: server.url }).workers();
  expect(workers.map(({ name }) => name)).toEqual(['server', 'server-2']);
  for (const { frames } of workers) expect(frames.done).toBeGreaterThan(0);

  process.kill(server.renderProcessId(1), 'SIGKILL');
  await expect.poll(() => metricOf(server, 'render_process_restarts_total')).toBe(1);
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
  await imageOf(postRender(server, csg));
});

test('cards that cannot all be used are refused', async () => {
  const start = (options) => RenderService.start({ adapter: 'llvmpipe', ...options });
  await expect(start({ card: ['0', '1'], renderers: 1 })).rejects.toThrow('too few for 2 cards');
  await expect(start({ card: ['0', 'absent'] })).rejects.toThrow('absent');
});
