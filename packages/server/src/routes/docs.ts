import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import type { Api, Services } from '../http/api.ts';
import { needs, openRoutes } from '../http/route-roles.ts';
import { uploadBody } from './scenes.ts';

const description =
  'Renders 3D models with exact transparency. ' +
  'For interactive use there is also a WebSocket at `/v1/stream`, which OpenAPI cannot describe.';

/** zod states these for every integer, and the docs page would show them as its example. */
const omitSafeIntegerBounds = (_key: string, value: unknown) =>
  value === Number.MIN_SAFE_INTEGER || value === Number.MAX_SAFE_INTEGER ? undefined : value;

/** Serves /openapi.json and /docs. They describe the routes that are added after this call. */
export async function docsRoutes(app: Api, { access }: Services): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Pellucid', version: '1', description },
      tags: [
        { name: 'Rendering' },
        { name: 'Scenes' },
        { name: 'Sharing' },
        { name: 'Jobs' },
        { name: 'Simulation' },
        { name: 'Service' },
      ],
      ...(access.guarded && {
        components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
        security: [{ token: [] }],
      }),
    },
    transform: jsonSchemaTransform,
    transformObject(document) {
      if (!('openapiObject' in document)) return document.swaggerObject;
      const upload = document.openapiObject.paths?.['/v1/scenes']?.post;
      if (upload) upload.requestBody = uploadBody;
      return JSON.parse(JSON.stringify(document.openapiObject, omitSafeIntegerBounds));
    },
  });
  await openRoutes(app, (open) =>
    open.register(swaggerUi, {
      routePrefix: '/docs',
      theme: { title: 'Pellucid API' },
      uiConfig: { layout: 'BaseLayout' },
    }),
  );
  app.get('/openapi.json', { ...needs('anyone'), schema: { hide: true } }, async () =>
    app.swagger(),
  );
}
