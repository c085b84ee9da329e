import { createHash } from 'node:crypto';
import multipart from '@fastify/multipart';
import {
  imageFormatSchema,
  PellucidError,
  parseRenderRequest,
  renderRequestSchema,
  renderResponseSchema,
  type ValidRenderRequest,
} from '@pellucid/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { meets } from '../access/roles.ts';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { hasTag } from '../http/entity-tag.ts';
import { discardBody, readUpload } from '../http/read-upload.ts';
import { needs } from '../http/route-roles.ts';
import { whileConnected } from '../http/while-connected.ts';
import type { Frame, FrameOrder } from '../render/messages.ts';
import { parseTextRequest, textRequestSchema } from '../text-request.ts';

const imageContent = imageFormatSchema.options.map((format) => [
  `image/${format}`,
  { schema: z.string().meta({ format: 'binary' }) },
]);

export const renderAnswerSchema = renderResponseSchema.extend({
  warnings: z.array(z.string()).optional().describe("For a form: what its model's reader skipped."),
});

const frameResponse = {
  description:
    'The image, with `stats.exact` in the header `Pellucid-Exact` and its times in `Server-Timing`. ' +
    'With `Accept: application/json`, the image in base64 and its statistics.',
  content: {
    // First, since generated clients ask for JSON and take their type from the first.
    'application/json': { schema: renderAnswerSchema },
    ...Object.fromEntries(imageContent),
  },
};

const postRender = {
  ...needs('share'),
  schema: {
    operationId: 'render',
    summary: 'Render a frame',
    description:
      'As a multipart form, it takes a model as `file`, once or more, and a request without `scene` as `request`. Nothing is stored.',
    tags: ['Rendering'],
    body: renderRequestSchema.meta({ examples: [{ scene: 'shells', opacity: 0.3 }] }),
    response: { 200: frameResponse, ...problemResponse },
  },
  // The handler validates, since a form's request has yet to arrive.
  validatorCompiler: () => (value: unknown) => ({ value }),
};

/** For OpenAPI only, as `uploadBody` is. */
export const renderFormBody = {
  schema: {
    type: 'object',
    required: ['file'],
    properties: {
      file: { type: 'array', items: { type: 'string', format: 'binary' } },
      request: { type: 'string', description: 'A render request without `scene`, as JSON.' },
    },
  },
};

const getRender = {
  ...needs('share'),
  schema: {
    operationId: 'renderFromQuery',
    summary: 'Render a frame for an <img>, with an ETag',
    tags: ['Rendering'],
    querystring: textRequestSchema,
    response: {
      200: frameResponse,
      304: z.undefined().describe('The image named by `If-None-Match` is still right.'),
      ...problemResponse,
    },
  },
  validatorCompiler: () => (query: object) => ({ value: parseTextRequest(query) }),
};

/** Whether the first JSON or image type among the most preferred of `Accept` is JSON. */
function wantsJson({ headers }: FastifyRequest): boolean {
  const weight = (range: string) => Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
  const [best] = (headers.accept ?? '')
    .toLowerCase()
    .split(',')
    .filter((range) => /^\s*(application\/json|image\/)/.test(range) && weight(range) > 0)
    .sort((a, b) => weight(b) - weight(a));
  return best?.includes('application/json') ?? false;
}

/** A `RenderResponse`. Base64 needs no escaping, and serialising it as text would copy it thrice. */
function jsonOf(image: Buffer, others: object): Buffer {
  const start = Buffer.from(`${JSON.stringify(others).slice(0, -1)},"image":"`);
  const base64 = image.toString('base64');
  const body = Buffer.allocUnsafe(start.length + base64.length + 2);
  start.copy(body);
  body.write(base64, start.length, 'latin1');
  body.write('"}', body.length - 2);
  return body;
}

function sendFrame(reply: FastifyReply, frame: Frame & { warnings?: string[] }): FastifyReply {
  const { image, format, stats, warnings } = frame;
  const bytes = Buffer.from(image.buffer, image.byteOffset, image.byteLength);
  const [render, encode] = [stats.renderMs, stats.encodeMs].map((ms) => ms.toFixed(2));
  reply.header('pellucid-exact', String(stats.exact));
  reply.header('server-timing', `render;dur=${render}, encode;dur=${encode}`);
  if (!wantsJson(reply.request)) return reply.type(`image/${format}`).send(bytes);
  return reply.type('application/json; charset=utf-8').send(jsonOf(bytes, { stats, warnings }));
}

/** Weak, since timings differ between equal frames, as may the pixels of an approximate method. */
function entityTag(...inputs: unknown[]): string {
  return `W/"${createHash('sha256').update(JSON.stringify(inputs)).digest('base64url')}"`;
}

/** A form's `request`, for a scene of this id. */
function parseFormRequest(fields: unknown, scene: string): ValidRenderRequest {
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
    throw new PellucidError('invalid-request', 'form field "request" must be a JSON object');
  }
  if (!('scene' in fields)) return parseRenderRequest({ ...fields, scene });
  throw new PellucidError('invalid-request', "scene: the form's files are the scene; leave it out");
}

async function renderForm(request: FastifyRequest, reply: FastifyReply, services: Services) {
  const { renderer, scenes, queues, limits } = services;
  const { caller } = request;
  const { owner } = caller;
  if (!meets(caller.role, 'view')) {
    throw new PellucidError('forbidden', "a share's token cannot send a model; that needs a key");
  }
  caller.takeFrame();
  let given: unknown;
  const take = (fields: unknown) => {
    if (given) throw new PellucidError('invalid-request', 'the form has two fields "request"');
    // A mistake is best told before a large model has been sent.
    parseFormRequest(fields, 'upload');
    given = fields;
  };
  const field = { name: 'request', maxBytes: limits.maxMessage, take };
  const render = () =>
    scenes.withUnstored(readUpload(request, undefined, field), async (own) => {
      const valid = parseFormRequest(given ?? {}, own.id);
      const order = { request: valid, source: scenes.sourceOf(valid, caller, own), owner };
      const signal = whileConnected(reply);
      const { warnings } = await renderer.load(own, signal);
      return { ...(await renderer.render(order, signal)), warnings };
    });
  return queues.uploads.hold(render, owner);
}

/** Adds a body parser to `app`, so it needs a scope of its own. */
export async function renderRoutes(app: Api, services: Services): Promise<void> {
  const { renderer, scenes, queues, fingerprint } = services;
  await app.register(multipart);
  const orderOf = (request: ValidRenderRequest, { caller }: FastifyRequest) => ({
    request,
    source: scenes.sourceOf(request, caller),
    owner: caller.owner,
  });
  const render = (order: FrameOrder, reply: FastifyReply) => {
    reply.request.caller.takeFrame();
    return queues.renders.hold(() => renderer.render(order, whileConnected(reply)), order.owner);
  };

  app.post('/v1/render', postRender, async (request, reply) => {
    if (!request.isMultipart()) {
      const order = orderOf(parseRenderRequest(request.body ?? {}), request);
      return sendFrame(reply, await render(order, reply));
    }
    const frame = await renderForm(request, reply, services).finally(() => discardBody(request));
    return sendFrame(reply.header('pellucid-warnings', frame.warnings.length), frame);
  });

  app.get<{ Querystring: ValidRenderRequest }>('/v1/render', getRender, async (request, reply) => {
    const order = orderOf(request.query, request);
    const etag = entityTag(fingerprint, renderer.devices, order.request, wantsJson(request));
    const caching = { etag, vary: 'Accept', 'cache-control': 'private, no-cache' };
    if (hasTag(request, etag)) return reply.code(304).headers(caching).send();
    const frame = await render(order, reply);
    return sendFrame(reply.headers(caching), frame);
  });
}
