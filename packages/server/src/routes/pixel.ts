import {
  parsePixelRequest,
  pixelRequestSchema,
  pixelResultSchema,
  type ValidPixelRequest,
} from '@pellucid/core';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';
import { whileConnected } from '../http/while-connected.ts';

const postPixel = {
  ...needs('share'),
  schema: {
    operationId: 'inspectPixel',
    summary: "List a pixel's layers",
    description: 'Takes a render request, and describes one pixel of its exact colour image.',
    tags: ['Rendering'],
    body: pixelRequestSchema.meta({ examples: [{ scene: 'shells', x: 512, y: 384 }] }),
    response: { 200: pixelResultSchema, ...problemResponse },
  },
  validatorCompiler: () => (body: unknown) => ({ value: parsePixelRequest(body ?? {}) }),
};

export function pixelRoute(app: Api, { renderer, scenes, queues }: Services): void {
  app.post<{ Body: ValidPixelRequest }>('/v1/pixel', postPixel, ({ body, caller }, reply) => {
    const { owner } = caller;
    const order = { request: body, source: scenes.sourceOf(body, caller), owner };
    caller.takeFrame();
    return queues.renders.hold(() => renderer.inspect(order, whileConnected(reply)), owner);
  });
}
