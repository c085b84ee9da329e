import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isFinished, PellucidError } from '@pellucid/core/protocol';
import type { Api, Services } from '../http/api.ts';
import { hasTag } from '../http/entity-tag.ts';
import { type ServerSentEvent, sendEvents } from '../http/event-stream.ts';
import { nextPage } from '../http/paging.ts';
import { reportProblem } from '../http/problems.ts';
import { needs } from '../http/route-roles.ts';
import { whileConnected } from '../http/while-connected.ts';
import { type ImageKind, imagePaths } from '../jobs/describe-frame.ts';
import type { NumberedEvent } from '../store/job-store.ts';
import * as schemas from './job-schemas.ts';

async function* named(batches: AsyncIterable<NumberedEvent[]>): AsyncIterable<ServerSentEvent[]> {
  for await (const batch of batches) {
    yield batch.map(({ number, event }) => ({
      id: number,
      event: event.frame ? 'frame' : 'state',
      data: event,
    }));
  }
}

function controlRoutes(app: Api, { jobs }: Services, closing: AbortSignal): void {
  app.post('/v1/jobs', { ...needs('write'), schema: schemas.createJob }, async (request, reply) => {
    const { body, headers, caller } = request;
    const signal = whileConnected(reply, closing);
    const job = await jobs.create(body, headers['idempotency-key'], signal, caller);
    return reply.code(202).header('location', `/v1/jobs/${job.id}`).send(job);
  });

  app.get('/v1/jobs', { ...needs('view'), schema: schemas.listJobs }, async ({ query }) => {
    const { items, cursor } = jobs.list(query.limit, query.cursor);
    return { items, next: nextPage('/v1/jobs', query.limit, cursor) };
  });

  app.get('/v1/jobs/:id', { ...needs('view'), schema: schemas.getJob }, async ({ params }) =>
    jobs.get(params.id),
  );

  app.post(
    '/v1/jobs/:id/cancel',
    { ...needs('write'), schema: schemas.cancelJob },
    async ({ params }) => jobs.cancel(params.id),
  );

  app.post(
    '/v1/jobs/:id/retry',
    { ...needs('write'), schema: schemas.retryJob },
    async ({ params }, reply) => reply.code(202).send(jobs.retry(params.id)),
  );

  app.delete(
    '/v1/jobs/:id',
    { ...needs('write'), schema: schemas.deleteJob },
    async ({ params }, reply) => {
      await jobs.delete(params.id);
      return reply.code(204).send();
    },
  );
}

function frameRoutes(app: Api, { jobs }: Services): void {
  app.get(
    '/v1/jobs/:id/frames',
    { ...needs('view'), schema: schemas.listFrames },
    async ({ params, query }) => {
      const { cursor = 0, limit } = query;
      const following =
        cursor + limit < jobs.get(params.id).frames.total ? cursor + limit : undefined;
      const next = nextPage(`/v1/jobs/${params.id}/frames`, limit, following);
      return { items: jobs.frames(params.id, cursor, limit), next };
    },
  );

  app.get(
    '/v1/jobs/:id/frames/:index',
    { ...needs('view'), schema: schemas.getFrame },
    async ({ params }) => jobs.frame(params.id, params.index),
  );
}

type ImageSchema = typeof schemas.getFrameImage;

function imageRoute(app: Api, { jobs }: Services, kind: ImageKind, schema: ImageSchema): void {
  const url = `/v1/jobs/:id/frames/:index/${imagePaths[kind]}`;
  app.get(url, { ...needs('view'), schema }, async (request, reply) => {
    const { path, sha256, format } = jobs.locateImage(
      request.params.id,
      request.params.index,
      kind,
    );
    const caching = { etag: `"${sha256}"`, 'cache-control': 'private, no-cache' };
    if (hasTag(request, caching.etag)) return reply.code(304).headers(caching).send();
    const { size } = await stat(path);
    reply.headers({ ...caching, 'content-length': size }).type(`image/${format}`);
    return reply.send(createReadStream(path));
  });
}

function eventsRoute(app: Api, { jobs, log }: Services, closing: AbortSignal): void {
  const options = { ...needs('view'), schema: schemas.followJob, exposeHeadRoute: false };
  app.get('/v1/jobs/:id/events', options, async ({ params: { id }, headers }, reply) => {
    const [after, last] = [headers['last-event-id'] ?? 0, jobs.lastEvent(id)];
    if (after > last) {
      const detail = `Last-Event-ID: job ${id} has events up to ${last}, not ${after}; leave the header out to get them all`;
      throw new PellucidError('invalid-request', detail);
    }
    // This status is what stops an EventSource from connecting again.
    if (after === last && isFinished(jobs.get(id).state)) return reply.code(204).send();
    const signal = whileConnected(reply, closing);
    await sendEvents(reply, named(jobs.events(id, after, signal)), signal).catch((error) =>
      reportProblem(error, log),
    );
  });
}

export function jobRoutes(app: Api, services: Services, closing: AbortSignal): void {
  controlRoutes(app, services, closing);
  frameRoutes(app, services);
  imageRoute(app, services, 'image', schemas.getFrameImage);
  imageRoute(app, services, 'errorImage', schemas.getErrorImage);
  eventsRoute(app, services, closing);
}
