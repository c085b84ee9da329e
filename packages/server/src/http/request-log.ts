import type { FastifyRequest } from 'fastify';
import type { Api } from './api.ts';
import { PROBES } from './probes.ts';

function levelOf(path: string, status: number) {
  if (PROBES.has(path)) return 'debug';
  return status >= 500 ? 'error' : 'info';
}

/** Who sent a request, as fields of a line. */
export const senderOf = ({ ip, caller }: FastifyRequest) => ({ client: ip, ...caller?.logFields });

/** Logs one line for each answer. It has no header and no query, since either may hold a secret. */
export function logRequests(app: Api): void {
  app.addHook('onResponse', async (request, { statusCode, elapsedTime }) => {
    const { log, method, url } = request;
    const [path] = url.split('?');
    const line = { method, path, status: statusCode, ms: Math.round(elapsedTime) };
    log[levelOf(path, statusCode)]({ ...line, ...senderOf(request) }, 'request');
  });
}
