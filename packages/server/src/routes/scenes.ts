import multipart from '@fastify/multipart';
import { FORMAT_NAMES } from '@pellucid/core/format-list';
import { importProgressSchema, nextSchema, sceneInfoSchema } from '@pellucid/core/protocol';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { nextPage, pageLimit } from '../http/paging.ts';
import { discardBody, readUpload } from '../http/read-upload.ts';
import { needs } from '../http/route-roles.ts';
import { whileConnected } from '../http/while-connected.ts';
import { PAGE_SIZE } from '../limits.ts';

const tags = ['Scenes'];
const params = z.object({ id: z.string() });

const token = z.string().regex(/^[\w-]{8,64}$/, 'expected 8 to 64 letters, digits, _ or -');

const uploadScene = {
  operationId: 'uploadScene',
  summary: 'Upload a model',
  description:
    `The body is a ${FORMAT_NAMES} file, under any content type. ` +
    'Send a model with side files as a zip or a multipart form. The id comes from the content.',
  tags,
  querystring: z.strictObject({
    name: z.string().min(1).max(1024).optional().describe('The file name, such as part.stl.'),
    progress: token.optional().describe('A random string, by which to ask how the reading goes.'),
  }),
  response: { 201: sceneInfoSchema, ...problemResponse },
};

const getUploadProgress = {
  operationId: 'getUploadProgress',
  summary: 'How far the reading of an upload has come',
  description: 'It is a 404 before the upload begins, and once it has been answered.',
  tags,
  params: z.object({ token }),
  response: { 200: importProgressSchema, ...problemResponse },
};

const binary = { type: 'string', format: 'binary' } as const;

/** For OpenAPI only: the body is streamed to disk, so no schema can validate it. */
export const uploadBody = {
  required: true,
  content: {
    // First, since generators of clients take the first, and it serves for any number of files.
    'multipart/form-data': {
      schema: { type: 'object', properties: { file: { type: 'array', items: binary } } },
    },
    'application/octet-stream': { schema: binary },
  },
} as const;

const listScenes = {
  operationId: 'listScenes',
  summary: 'List the built-in scenes and the uploads',
  tags,
  description:
    'Without `limit` or `cursor`, the one page has them all. A share lists its own scene.',
  querystring: z.object({
    limit: pageLimit.optional(),
    cursor: z
      .string()
      .regex(/^[01]-[\w-]+$/, 'expected the cursor that `next` gives')
      .optional()
      .describe('Where the page starts, as `next` gives it.'),
  }),
  response: {
    200: z.object({ items: z.array(sceneInfoSchema), next: nextSchema }),
    ...problemResponse,
  },
};

const getScene = {
  operationId: 'getScene',
  summary: 'Describe a scene',
  tags,
  params,
  response: { 200: sceneInfoSchema, ...problemResponse },
};

const deleteScene = {
  operationId: 'deleteScene',
  summary: 'Delete an upload',
  tags,
  params,
  response: { 204: z.undefined().describe('Deleted.'), ...problemResponse },
};

/** One key cannot follow another's uploads. */
const ownToken = ({ caller }: FastifyRequest, text: string) => `${caller.owner}/${text}`;

/** Replaces the body parsers of `app`, so it needs a scope of its own. */
export async function sceneRoutes(app: Api, { scenes, queues }: Services): Promise<void> {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, leaveUnread) => leaveUnread(null));
  await app.register(multipart);

  app.post('/v1/scenes', { ...needs('write'), schema: uploadScene }, async (request, reply) => {
    const upload = readUpload(request, request.query.name);
    const { progress } = request.query;
    const add = () =>
      scenes.add(upload, whileConnected(reply), progress && ownToken(request, progress));
    const scene = await queues.uploads
      .hold(add, request.caller.owner)
      .finally(() => discardBody(request));
    return reply.code(201).header('location', `/v1/scenes/${scene.id}`).send(scene);
  });

  app.get('/v1/uploads/:token', { ...needs('write'), schema: getUploadProgress }, async (request) =>
    scenes.progressOf(ownToken(request, request.params.token)),
  );

  app.get(
    '/v1/scenes',
    { ...needs('share'), schema: listScenes },
    async ({ query, caller: { share } }) => {
      if (share) return { items: [await scenes.describe(share.scene)], next: null };
      const { limit = query.cursor === undefined ? Infinity : PAGE_SIZE } = query;
      const { items, cursor } = await scenes.list(limit, query.cursor);
      return { items, next: nextPage('/v1/scenes', limit, cursor) };
    },
  );

  app.get('/v1/scenes/:id', { ...needs('share'), schema: getScene }, ({ params }, reply) =>
    scenes.describeFully(params.id, whileConnected(reply)),
  );

  app.delete(
    '/v1/scenes/:id',
    { ...needs('write'), schema: deleteScene },
    async ({ params }, reply) => {
      await scenes.delete(params.id);
      return reply.code(204).send();
    },
  );
}
