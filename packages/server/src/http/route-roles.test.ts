import Fastify from 'fastify';
import { expect, test } from 'vitest';
import { needs, requireRoles } from './route-roles.ts';

test('an app with a route that declares no role does not start', async () => {
  const app = Fastify();
  requireRoles(app);
  app.get('/declared', needs('view'), async () => 'ok');
  await app.register(async (scope) => scope.post('/forgotten', async () => 'ok'));
  await expect(app.ready()).rejects.toThrow('POST /forgotten declares no role');
});
