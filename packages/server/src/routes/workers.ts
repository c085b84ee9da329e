import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { operandScenes, PellucidError } from '@pellucid/core';
import { z } from 'zod';
import { toPellucidError } from '../errors.ts';
import type { Api, Services } from '../http/api.ts';
import type { SingleSource } from '../import/source.ts';
import { RedisQueue } from '../jobs/redis/redis-queue.ts';
import { MEGABYTE } from '../limits.ts';
import {
  type Assignment,
  type Cluster,
  decodeOutcome,
  type RemoteScene,
  WORKER_ROUTES,
} from '../worker/protocol.ts';

/** Room for an image and a heatmap of the largest size, neither of which compresses. */
const MAX_OUTCOME_BYTES = 600 * MEGABYTE;

// These routes are between Pellucid's own processes, so OpenAPI leaves them out.
const taskSchema = { hide: true, params: z.object({ id: z.string() }) };
const fileSchema = { hide: true, params: z.object({ id: z.string(), sha256: z.string() }) };

/** The scene store names each file by its hash. */
function describeScene(source: SingleSource): RemoteScene {
  if (source.kind === 'built-in') return { id: source.id };
  const files = source.files.map(({ path, location }) => ({ path, sha256: basename(location) }));
  return { id: source.id, files };
}

async function assign(queue: RedisQueue, id: string, { scenes }: Services) {
  const task = await queue.claim(id);
  if (!task) return undefined;
  const { job, index, request } = task;
  try {
    const sources = [request.scene, ...operandScenes(request)].map((name) => scenes.source(name));
    return { job, index, request, scenes: sources.map(describeScene) } satisfies Assignment;
  } catch (error) {
    await queue.settle(id, { state: 'failed', error: toPellucidError(error).toProblem() });
    return undefined;
  }
}

function locateFile(source: SingleSource, sha256: string): string {
  const files = source.kind === 'files' ? source.files : [];
  const file = files.find(({ location }) => basename(location) === sha256);
  if (file) return file.location;
  throw new PellucidError('not-found', `scene "${source.id}" has no file ${sha256}`);
}

/** Workers are refused unless the jobs' queue is on Redis. */
export function workerRoutes(app: Api, services: Services): void {
  const { queue, scenes, fingerprint } = services;
  if (!(queue instanceof RedisQueue)) {
    app.get(WORKER_ROUTES, { schema: { hide: true } }, () => {
      throw new PellucidError('conflict', 'this server takes no workers; start it with --redis');
    });
    return;
  }

  const cluster: Cluster = { protocol: 1, namespace: queue.namespace, fingerprint };
  app.get(WORKER_ROUTES, { schema: { hide: true } }, async () => cluster);

  app.get(`${WORKER_ROUTES}/scenes/:id/:sha256`, { schema: fileSchema }, ({ params }, reply) => {
    const location = locateFile(scenes.source(params.id), params.sha256);
    return reply.type('application/octet-stream').send(createReadStream(location));
  });

  app.post(`${WORKER_ROUTES}/tasks/:id/claim`, { schema: taskSchema }, async (request, reply) => {
    return (await assign(queue, request.params.id, services)) ?? reply.code(204).send();
  });

  void app.register(async (scope: Api) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) =>
      done(null, body),
    );
    const options = { schema: taskSchema, bodyLimit: MAX_OUTCOME_BYTES };
    scope.put(`${WORKER_ROUTES}/tasks/:id/outcome`, options, async ({ params, body }, reply) => {
      await queue.settle(params.id, decodeOutcome(Buffer.isBuffer(body) ? body : Buffer.alloc(0)));
      return reply.code(204).send();
    });
  });
}
