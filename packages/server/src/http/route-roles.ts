import type { RouteOptions } from 'fastify';
import type { Need } from '../access/roles.ts';
import type { Api } from './api.ts';

export interface DeclaredRoute {
  method: string;
  url: string;
  role: Need;
}

/** The part of a route's options that says who may use it. */
export const needs = (role: Need) => ({ config: { role } });

/** Keeps the app from starting if a later route declares no role. The list fills as it starts. */
export function requireRoles(app: Api): DeclaredRoute[] {
  const added: RouteOptions[] = [];
  const declared: DeclaredRoute[] = [];
  app.addHook('onRoute', (route) => void added.push(route));
  app.addHook('onReady', async () => {
    for (const { method, url, config } of added) {
      const role = config?.role;
      if (!role)
        throw new Error(`the route ${method} ${url} declares no role; give it needs(ROLE)`);
      declared.push(...[method].flat().map((each) => ({ method: each, url, role })));
    }
  });
  return declared;
}

/** Opens to anyone the routes that `add` brings, for a plugin that takes no options for them. */
export async function openRoutes(app: Api, add: (scope: Api) => PromiseLike<unknown>) {
  await app.register(async (scope: Api) => {
    scope.addHook('onRoute', (route) => {
      route.config = { ...route.config, role: 'anyone' };
    });
    await add(scope);
  });
}
