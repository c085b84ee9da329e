import {
  describeEffects,
  describeMethods,
  deviceInfoSchema,
  effectInfoSchema,
  methodInfoSchema,
} from '@pellucid/core';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';

const getDevice = {
  operationId: 'getDevice',
  summary: 'The adapter that renders',
  tags: ['Service'],
  response: { 200: deviceInfoSchema, ...problemResponse },
};

const listMethods = {
  operationId: 'listMethods',
  summary: 'The transparency methods and effects, and their parameters',
  tags: ['Rendering'],
  response: {
    200: z.object({ items: z.array(methodInfoSchema), effects: z.array(effectInfoSchema) }),
    ...problemResponse,
  },
};

export function capabilityRoutes(app: Api, { renderer }: Services): void {
  app.get(
    '/v1/device',
    { ...needs('share'), schema: getDevice },
    async () => renderer.supervisor.device,
  );
  app.get('/v1/methods', { ...needs('share'), schema: listMethods }, async () => ({
    items: describeMethods(),
    effects: describeEffects(),
  }));
}
