import {
  newShareSchema,
  operandScenes,
  PellucidError,
  parseRenderRequest,
  type ShareRequest,
  sessionSchema,
  shareRequestSchema,
  shareSchema,
} from '@pellucid/core';
import { z } from 'zod';
import type { Caller } from '../access/caller.ts';
import type { StoredShare } from '../access/share-store.ts';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';

const tags = ['Sharing'];

const createShare = {
  operationId: 'createShare',
  summary: 'Share a scene',
  description: 'The token can render, stream and inspect that one scene, and do nothing else.',
  tags,
  body: shareRequestSchema.meta({ examples: [{ scene: 'shells', request: { opacity: 0.3 } }] }),
  response: { 201: newShareSchema, ...problemResponse },
};

const listShares = {
  operationId: 'listShares',
  summary: 'List shares, newest first',
  description: 'An admin sees them all, and another key its own.',
  tags,
  response: { 200: z.object({ items: z.array(shareSchema) }), ...problemResponse },
};

const revokeShare = {
  operationId: 'revokeShare',
  summary: 'Revoke a share, and close its streams',
  tags,
  params: z.object({ id: z.string() }),
  response: { 204: z.undefined().describe('Revoked.'), ...problemResponse },
};

const getSession = {
  operationId: 'getSession',
  summary: 'What the token that is sent may do',
  tags,
  response: { 200: sessionSchema, ...problemResponse },
};

/** A view that its visitors would be refused is better refused now. */
function checkView({ scene, request }: ShareRequest): void {
  const view = parseRenderRequest({ scene, ...request });
  const other = [view.scene, ...operandScenes(view)].find((id) => id !== scene);
  if (other === undefined) return;
  const detail = `request: it draws scene "${other}", and a share reaches only its own, "${scene}"`;
  throw new PellucidError('invalid-request', detail);
}

const manages = ({ role, key }: Caller, { maker }: StoredShare) =>
  role === 'admin' || maker === key?.id;

export function shareRoutes(app: Api, { access, scenes }: Services, publicUrl?: string): void {
  const { shares } = access.store;

  app.post('/v1/shares', { ...needs('write'), schema: createShare }, async (request, reply) => {
    const { body, caller, protocol, host } = request;
    checkView(body);
    scenes.source(body.scene);
    const share = shares.add(body, caller.key);
    // A browser keeps the fragment to itself, so the token is in no proxy's log.
    const url = `${publicUrl ?? `${protocol}://${host}`}/#share=${share.token}`;
    return reply
      .code(201)
      .header('cache-control', 'no-store')
      .send({ ...share, url });
  });

  app.get('/v1/shares', { ...needs('write'), schema: listShares }, async ({ caller }) => ({
    items: shares.list().flatMap((stored) => (manages(caller, stored) ? stored.share : [])),
  }));

  const revoking = { ...needs('write'), schema: revokeShare };
  app.delete('/v1/shares/:id', revoking, async ({ params: { id }, caller }, reply) => {
    const stored = shares.get(id);
    if (!stored || !manages(caller, stored)) {
      throw new PellucidError('not-found', `you have no share "${id}"; GET /v1/shares lists them`);
    }
    shares.revoke(id);
    access.review();
    return reply.code(204).send();
  });

  const asking = { ...needs(['share', 'worker']), schema: getSession };
  app.get('/v1/session', asking, async ({ caller }) => ({
    role: caller.role,
    name: caller.key?.name ?? null,
    guarded: access.guarded,
    publicUrl: publicUrl ?? null,
    maxFrameSamples: caller.maxFrameSamples,
    maxFrameRate: Number.isFinite(caller.maxFrameRate) ? caller.maxFrameRate : null,
    share: caller.share ?? null,
  }));
}
