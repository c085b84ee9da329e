import { PellucidError } from '@pellucid/core/protocol';
import { flagOf, type Limits } from '../limits.ts';
import type { Api } from './api.ts';
import { refuseOnSocket } from './problems.ts';

/**
 * Closes the connection of a client that stops in the middle of sending its body, or of reading the
 * answer, which ends the work for it too. One that waits for the server may wait for any time.
 */
export function dropIdleClients(app: Api, { idleTimeout }: Limits): void {
  const ms = idleTimeout * 1000;
  app.server.headersTimeout = Math.ceil(ms);
  app.addHook('onRequest', async ({ raw: request, socket, ws, log }, { raw: response }) => {
    if (ws) return;
    response.setTimeout(ms, () => {
      const owesBody = !request.complete && request.readableLength === 0;
      if (!owesBody && socket.writableLength === 0) {
        socket.setTimeout(ms);
        return;
      }
      const [path] = (request.url ?? '').split('?');
      log.info({ method: request.method, path }, 'dropped an idle client');
      if (response.headersSent) socket.destroy();
      else refuseOnSocket(socket, silentBody(idleTimeout));
    });
  });
}

function silentBody(seconds: number): PellucidError {
  return new PellucidError(
    'timeout',
    `no more of the body came for ${seconds} s; send it again, or start the server with a larger ${flagOf('idleTimeout')}`,
  );
}
