import { PellucidError } from '@pellucid/core/protocol';
import type { Api } from './api.ts';

const codingsIn = (header = '') => header.toLowerCase().match(/[^\s,]+/g) ?? [];

/** Refuses a body that is compressed in a way that nothing here would undo. */
export function refuseEncodings(app: Api): void {
  app.addHook('onRequest', async (request, reply) => {
    const { headers, method, routeOptions } = request;
    if (method === 'GET' || method === 'HEAD' || request.is404) return;
    // A gzip file is known by its content, so a lone model may come as one whatever is said of it.
    const isLoneModel =
      routeOptions.url === '/v1/scenes' && !/^multipart\//i.test(headers['content-type'] ?? '');
    const taken = ['identity', ...(isLoneModel ? ['gzip', 'x-gzip'] : [])];
    const [refused] = [
      ...codingsIn(headers['content-encoding']),
      ...codingsIn(headers['transfer-encoding']).filter((coding) => coding !== 'chunked'),
    ].filter((coding) => !taken.includes(coding));
    if (refused === undefined) return;
    reply.header('accept-encoding', taken.slice(0, 2).join(', '));
    throw new PellucidError(
      'unknown-encoding',
      `this route does not take a body in the encoding "${refused}"; send it uncompressed${isLoneModel ? ', or as gzip or a zip' : ''}`,
    );
  });
}
