import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { operandScenes, PellucidError, workerInfoSchema } from '@pellucid/core';
import { z } from 'zod';
import { toPellucidError } from '../errors.ts';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';
import type { SingleSource } from '../import/source.ts';
import type { Member } from '../jobs/roster.ts';
import { MEGABYTE } from '../limits.ts';
import {
  type Assignment,
  type Cluster,
  decodeOutcome,
  handBackSchema,
  identitySchema,
  type RemoteScene,
  reportSchema,
  WORKER_ROUTES,
} from '../worker/protocol.ts';

/** Room for an image and a heatmap of the largest size, neither of which compresses. */
const MAX_OUTCOME_BYTES = 600 * MEGABYTE;

const listWorkers = {
  operationId: 'listWorkers',
  summary: 'List those who render the frames of jobs',
  tags: ['Jobs'],
  response: { 200: z.object({ items: z.array(workerInfoSchema) }), ...problemResponse },
};

// The other routes are between Pellucid's own processes, so OpenAPI leaves them out.
const AT_WORK = needs('worker');
const workerSchema = { hide: true, querystring: identitySchema };
const taskSchema = { ...workerSchema, params: z.object({ id: z.string() }) };
const fileSchema = { hide: true, params: z.object({ id: z.string(), sha256: z.string() }) };

/** The scene store names each file by its hash. */
function describeScene(source: SingleSource): RemoteScene {
  if (source.kind === 'built-in') return { id: source.id };
  const files = source.files.map(({ path, location }) => ({ path, sha256: basename(location) }));
  return { id: source.id, files, firstFormatsOnly: source.firstFormatsOnly };
}

async function assign(id: string, worker: Member, { scenes, workforce: { board } }: Services) {
  const claimed = board.claim(id, worker);
  if (!claimed) return undefined;
  const { job, index, request, settings } = claimed.task;
  try {
    const sources = [request.scene, ...operandScenes(request)].map((name) => scenes.source(name));
    return {
      job,
      index,
      request,
      settings,
      scenes: sources.map(describeScene),
    } satisfies Assignment;
  } catch (error) {
    await board.settle(id, worker, { state: 'failed', error: toPellucidError(error).toProblem() });
    return undefined;
  }
}

function locateFile(source: SingleSource, sha256: string): string {
  const files = source.kind === 'files' ? source.files : [];
  const file = files.find(({ location }) => basename(location) === sha256);
  if (file) return file.location;
  throw new PellucidError('not-found', `scene "${source.id}" has no file ${sha256}`);
}

function memberRoutes(app: Api, { workforce: { roster, board } }: Services, cluster: Cluster) {
  const schema = { ...workerSchema, body: reportSchema };
  app.post(
    `${WORKER_ROUTES}/report`,
    { ...AT_WORK, schema },
    async ({ query, body: { task, fault } }) => {
      const worker = roster.see(query);
      roster.setFault(worker, fault ?? null);
      const wanted = task !== undefined && board.renew(task, worker);
      return { ...cluster, wanted };
    },
  );

  app.post(
    `${WORKER_ROUTES}/leave`,
    { ...AT_WORK, schema: workerSchema },
    async ({ query }, reply) => {
      roster.leave(query.id);
      return reply.code(204).send();
    },
  );
}

function taskRoutes(app: Api, services: Services): void {
  const { roster, board } = services.workforce;
  const task = `${WORKER_ROUTES}/tasks/:id`;

  app.post(
    `${task}/claim`,
    { ...AT_WORK, schema: taskSchema },
    async ({ params, query }, reply) => {
      return (await assign(params.id, roster.see(query), services)) ?? reply.code(204).send();
    },
  );

  const schema = { ...taskSchema, body: handBackSchema };
  app.post(`${task}/hand-back`, { ...AT_WORK, schema }, async ({ params, query, body }, reply) => {
    await board.handBack(params.id, roster.see(query), body);
    return reply.code(204).send();
  });

  void app.register(async (scope: Api) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) =>
      done(null, body),
    );
    const options = { ...AT_WORK, schema: taskSchema, bodyLimit: MAX_OUTCOME_BYTES };
    scope.put(`${task}/outcome`, options, async ({ params, query, body }, reply) => {
      const outcome = decodeOutcome(Buffer.isBuffer(body) ? body : Buffer.alloc(0));
      await board.settle(params.id, roster.see(query), outcome);
      return reply.code(204).send();
    });
  });
}

/** Workers are refused unless the server has a Redis. */
export function workerRoutes(app: Api, services: Services): void {
  const { workforce, scenes, fingerprint } = services;
  const { feed } = workforce;
  const cluster: Cluster | undefined = feed && {
    protocol: 1,
    namespace: feed.namespace,
    fingerprint,
  };

  // A worker of release 0.1.0 looks for the cluster's fields here.
  app.get(WORKER_ROUTES, { ...needs(['view', 'worker']), schema: listWorkers }, async () => ({
    items: workforce.workers(),
    ...cluster,
  }));

  app.get(`${WORKER_ROUTES}/cluster`, { ...AT_WORK, schema: { hide: true } }, async () => {
    if (cluster) return cluster;
    throw new PellucidError('conflict', 'this server takes no workers; start it with --redis');
  });
  if (!cluster) return;

  app.get(
    `${WORKER_ROUTES}/scenes/:id/:sha256`,
    { ...AT_WORK, schema: fileSchema },
    ({ params }, reply) => {
      const location = locateFile(scenes.source(params.id), params.sha256);
      return reply.type('application/octet-stream').send(createReadStream(location));
    },
  );
  memberRoutes(app, services, cluster);
  taskRoutes(app, services);
}
