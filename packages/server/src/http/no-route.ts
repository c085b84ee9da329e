import { PellucidError } from '@pellucid/core/protocol';
import type { Api } from './api.ts';

/** A wildcard serves files, and only its root is sure to be there. */
function patternOf(url: string): RegExp {
  const literal = url.replace(/\*$/, '').replace(/[.+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^${literal.replace(/:\w+/g, '[^/]+')}$`);
}

/** Answers 405 where a path has other methods, and 404 elsewhere. It sees later routes only. */
export function explainMissingRoutes(app: Api): void {
  const routes: { pattern: RegExp; methods: string[] }[] = [];
  app.addHook('onRoute', ({ url, method }) => {
    routes.push({ pattern: patternOf(url), methods: [method].flat() });
  });
  app.setNotFoundHandler(({ method, url }, reply) => {
    const [path] = url.split('?');
    const matching = routes.filter(({ pattern }) => pattern.test(path));
    const allowed = [...new Set(matching.flatMap(({ methods }) => methods))].sort();
    if (allowed.length === 0 || allowed.includes(method)) {
      throw new PellucidError('not-found', `there is no route ${method} ${path}; see /docs`);
    }
    reply.header('allow', allowed.join(', '));
    throw new PellucidError('wrong-method', `${path} takes ${allowed.join(', ')}, not ${method}`);
  });
}
