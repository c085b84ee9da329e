import { createHash } from 'node:crypto';
import {
  imageFormatSchema,
  parseRenderRequest,
  renderRequestSchema,
  renderResponseSchema,
  type Stats,
  type ValidRenderRequest,
} from '@pellucid/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { hasTag } from '../http/entity-tag.ts';
import { whileConnected } from '../http/while-connected.ts';
import type { Frame, FrameOrder } from '../render/messages.ts';
import { parseTextRequest, textRequestSchema } from '../text-request.ts';

const imageContent = imageFormatSchema.options.map((format) => [
  `image/${format}`,
  { schema: z.string().meta({ format: 'binary' }) },
]);

const frameResponse = {
  description:
    'The image, with `stats.exact` in the header `Pellucid-Exact` and its times in `Server-Timing`. ' +
    'With `Accept: application/json`, the image in base64 and its statistics.',
  content: {
    ...Object.fromEntries(imageContent),
    'application/json': { schema: renderResponseSchema },
  },
};

const postRender = {
  schema: {
    summary: 'Render a frame',
    tags: ['Rendering'],
    body: renderRequestSchema.meta({ examples: [{ scene: 'shells', opacity: 0.3 }] }),
    response: { 200: frameResponse, ...problemResponse },
  },
  validatorCompiler: () => (body: unknown) => ({ value: parseRenderRequest(body ?? {}) }),
};

const getRender = {
  schema: {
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
function jsonOf(image: Buffer, stats: Stats): Buffer {
  const start = Buffer.from(`{"stats":${JSON.stringify(stats)},"image":"`);
  const base64 = image.toString('base64');
  const body = Buffer.allocUnsafe(start.length + base64.length + 2);
  start.copy(body);
  body.write(base64, start.length, 'latin1');
  body.write('"}', body.length - 2);
  return body;
}

function sendFrame(reply: FastifyReply, { image, format, stats }: Frame): FastifyReply {
  const bytes = Buffer.from(image.buffer, image.byteOffset, image.byteLength);
  const [render, encode] = [stats.renderMs, stats.encodeMs].map((ms) => ms.toFixed(2));
  reply.header('pellucid-exact', String(stats.exact));
  reply.header('server-timing', `render;dur=${render}, encode;dur=${encode}`);
  if (!wantsJson(reply.request)) return reply.type(`image/${format}`).send(bytes);
  return reply.type('application/json; charset=utf-8').send(jsonOf(bytes, stats));
}

/** Weak, since timings differ between equal frames, as may the pixels of an approximate method. */
function entityTag(...inputs: unknown[]): string {
  return `W/"${createHash('sha256').update(JSON.stringify(inputs)).digest('base64url')}"`;
}

export function renderRoutes(app: Api, services: Services): void {
  const { renderer, scenes, queues, fingerprint } = services;
  const orderOf = (request: ValidRenderRequest) => ({
    request,
    source: scenes.sourceOf(request),
  });
  const render = (order: FrameOrder, reply: FastifyReply) =>
    queues.renders.hold(() => renderer.render(order, whileConnected(reply)));

  app.post<{ Body: ValidRenderRequest }>('/v1/render', postRender, async ({ body }, reply) =>
    sendFrame(reply, await render(orderOf(body), reply)),
  );

  app.get<{ Querystring: ValidRenderRequest }>('/v1/render', getRender, async (request, reply) => {
    const order = orderOf(request.query);
    const { device } = renderer.supervisor;
    const etag = entityTag(fingerprint, device, order.request, wantsJson(request));
    const caching = { etag, vary: 'Accept', 'cache-control': 'private, no-cache' };
    if (hasTag(request, etag)) return reply.code(304).headers(caching).send();
    const frame = await render(order, reply);
    return sendFrame(reply.headers(caching), frame);
  });
}
