import { expect, test } from 'vitest';
import { ConnectionError, PellucidClient } from './index.ts';
import { startPeer } from './testing/peer.ts';

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

test("follows pages under a proxy's prefix", async () => {
  const pages = {
    '/proxy/v1/jobs/a%2Fb/frames': { items: [0, 1], next: '/v1/jobs/a/frames?cursor=2' },
    '/proxy/v1/jobs/a/frames?cursor=2': { items: [2], next: null },
  };
  const { url } = await startPeer((request, response) =>
    response.end(JSON.stringify(pages[request.url])),
  );
  const client = new PellucidClient({ url: `${url}/proxy` });
  expect(await all(client.jobs.frames('a/b'))).toEqual([0, 1, 2]);
});

test('resumes events after a restart or a refusal, from the last whole one', async () => {
  const resumedAfter = [];
  const streams = [
    (response) => response.end('id: 1\ndata: {"state":"running"}\n\nid: 2\ndata: {"sta'),
    (response) => response.destroy(),
    (response) => response.writeHead(503).end(),
    (response) => response.writeHead(429).end(),
    (response) => response.end(': hello\n\nid: 2\ndata: {"state":"succeeded"}\n\n'),
  ];
  const { url } = await startPeer((request, response) => {
    if (!request.url.endsWith('/events')) {
      return response.end(JSON.stringify({ finishedAt: streams.length > 1 ? null : 'now' }));
    }
    resumedAfter.push(request.headers['last-event-id']);
    streams.shift()(response);
  });
  expect(await all(new PellucidClient({ url }).jobs.events('a'))).toEqual([
    { state: 'running', eventId: '1' },
    { state: 'succeeded', eventId: '2' },
  ]);
  expect(resumedAfter).toEqual([undefined, '1', '1', '1', '1']);
});

test('gives up on a server that stays away', async () => {
  const { url } = await startPeer((request) => request.socket.destroy());
  const events = new PellucidClient({ url }).jobs.events('a', { patienceMs: 1 });
  await expect(all(events)).rejects.toThrow(ConnectionError);
});
