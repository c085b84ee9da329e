import { PellucidError } from '@pellucid/core/protocol';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '../access/caller.ts';
import type { Gatekeeper } from '../access/gatekeeper.ts';
import { meets, type Need, rolesMeeting } from '../access/roles.ts';
import { SIGNATURE_FIELDS } from '../access/signed-links.ts';
import type { Api } from './api.ts';
import { isLoopback } from './exposure.ts';
import { ANY_ORIGIN } from './origins.ts';
import { refuseOnSocket } from './problems.ts';

/** Browsers cannot set headers on a WebSocket, so there the token travels as a subprotocol. */
const TOKEN_PROTOCOL = 'bearer.';

function presentedToken({ headers, ws }: FastifyRequest): string | undefined {
  const protocol = headers['sec-websocket-protocol']
    ?.split(',')
    .map((name) => name.trim())
    .find((name) => name.startsWith(TOKEN_PROTOCOL));
  if (ws && protocol) {
    return Buffer.from(protocol.slice(TOKEN_PROTOCOL.length), 'base64url').toString();
  }
  return /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
}

const onlyReads = ({ ws, method }: FastifyRequest) => !ws && ['GET', 'HEAD'].includes(method);

/**
 * A foreign page can point its own name at this machine, and so pass for the same origin. It could
 * also send a proxy's headers, so only `Host` itself counts.
 */
function checkHost({ headers }: FastifyRequest): void {
  const hostname = (headers.host ?? '').replace(/:\d*$/, '');
  if (isLoopback(hostname)) return;
  throw new PellucidError(
    'forbidden',
    `to be reached as "${hostname}" rather than as localhost, the server needs a --token`,
  );
}

function checkOrigin(request: FastifyRequest, allowed: string[]): void {
  const { host } = request;
  const { origin } = request.headers;
  if (onlyReads(request) || origin === undefined) return;
  if (allowed.includes(origin) || allowed.includes(ANY_ORIGIN)) return;
  if (URL.canParse(origin) && new URL(origin).host === host.toLowerCase()) return;
  throw new PellucidError(
    'forbidden',
    `a page from ${origin} may not write to ${host} or open its stream unless --allow-origin names it; a proxy must keep the Host header`,
  );
}

/** A signature counts only for reading. Its fields are hidden from the route. */
function identify(request: FastifyRequest, access: Gatekeeper): Caller {
  const query = request.query as Record<string, unknown>;
  if (!access.guarded) checkHost(request);
  else if (query.signature !== undefined && onlyReads(request)) {
    const signer = access.identifyLink(request.url);
    for (const field of SIGNATURE_FIELDS) delete query[field];
    return signer;
  }
  return access.identify(presentedToken(request));
}

function checkRole({ caller, method, routeOptions, params }: FastifyRequest, need: Need): void {
  const { url = '' } = routeOptions;
  if (!meets(caller.role, need)) {
    const roles = rolesMeeting(need).filter((role) => role !== 'share');
    const sent = caller.share ? "a share's token" : `a ${caller.role} key`;
    const detail = `${method} ${url} needs a key with the role ${roles.join(' or ')}, not ${sent}`;
    throw new PellucidError('forbidden', detail);
  }
  if (url.startsWith('/v1/scenes/:id')) caller.checkScene((params as { id: string }).id);
}

/** Admits to each later route those who have its role, for as long as they have it. */
export function guardAccess(app: Api, access: Gatekeeper, allowedOrigins: string[]): void {
  app.decorateRequest('caller');
  app.addHook('onRequest', async (request, { raw: response }) => {
    const { role = 'admin' } = request.routeOptions.config;
    if (role === 'anyone' || request.is404 || request.method === 'OPTIONS') return;
    checkOrigin(request, allowedOrigins);
    request.caller = identify(request, access);
    checkRole(request, role);
    // A stream has its own way to end.
    if (request.ws || response.destroyed) return;
    const { socket } = request;
    const forget = access.watch(request.caller, (refusal) => {
      if (response.headersSent) socket.destroy();
      else refuseOnSocket(socket, refusal);
    });
    response.once('close', forget);
  });
}
