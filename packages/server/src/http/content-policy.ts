import type { FastifyRequest } from 'fastify';
import { REPORT_SCRIPT_SOURCE } from '../jobs/results/report.ts';
import type { Api } from './api.ts';

/**
 * The viewer and the API docs load and reach nothing but this server. The viewer shows a job's
 * report in a frame, which inherits this policy, so that report's one script may run too.
 */
function pagePolicy({ host }: FastifyRequest): string {
  // Not every browser takes a WebSocket to the page's own host for 'self'.
  const sockets = /^[\w.-]+(:\d+)?$/.test(host) ? ` ws://${host} wss://${host}` : '';
  return [
    "default-src 'none'",
    `script-src 'self' ${REPORT_SCRIPT_SOURCE}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' blob: data:",
    "font-src 'self'",
    `connect-src 'self'${sockets}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** Gives every page a content security policy, unless its route has, and lets no type be guessed. */
export function setContentPolicy(app: Api): void {
  app.addHook('onSend', (request, reply, _payload, done) => {
    reply.header('x-content-type-options', 'nosniff');
    const isPage = /^(text\/html|image\/svg)/.test(String(reply.getHeader('content-type')));
    if (isPage && !reply.hasHeader('content-security-policy')) {
      reply.header('content-security-policy', pagePolicy(request));
    }
    done();
  });
}
