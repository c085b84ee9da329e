import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { rolesMeeting } from '../access/roles.ts';
import type { Api, Services } from '../http/api.ts';
import { nameSchemas } from '../http/named-schemas.ts';
import { needs, openRoutes } from '../http/route-roles.ts';
import { renderAnswerSchema, renderFormBody } from './render.ts';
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
    transform(route) {
      const { schema, url } = jsonSchemaTransform(route);
      const { role = 'anyone' } = route.route.config ?? {};
      if (role === 'anyone') return { schema, url };
      const description = `${schema?.description ?? ''} Roles: ${rolesMeeting(role).join(', ')}.`;
      return { schema: { ...schema, description: description.trim() }, url };
    },
    transformObject(document) {
      if (!('openapiObject' in document)) return document.swaggerObject;
      const json = JSON.parse(JSON.stringify(document.openapiObject, omitSafeIntegerBounds));
      json.paths['/v1/scenes'].post.requestBody = uploadBody;
      json.paths['/v1/render'].post.requestBody.content['multipart/form-data'] = renderFormBody;
      return nameSchemas(json, { RenderResponse: renderAnswerSchema });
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
