import { parse as parseQuery } from 'node:querystring';
import { linkRequestSchema, linkSchema, PellucidError } from '@pellucid/core/protocol';
import type { Caller } from '../access/caller.ts';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';
import { imagePaths } from '../jobs/describe-frame.ts';
import { parseTextRequest } from '../text-request.ts';

const JOB_IMAGE = new RegExp(
  `^/v1/jobs/[\\w-]+/frames/\\d+/(${Object.values(imagePaths).join('|')})$`,
);

const schema = {
  operationId: 'createLink',
  summary: 'Sign the URL of an image',
  description:
    'The link shows that one image without the token, until it expires. ' +
    'A server without a token returns the path unsigned.',
  tags: ['Rendering'],
  body: linkRequestSchema.meta({ examples: [{ path: '/v1/render?scene=shells&opacity=0.3' }] }),
  response: { 200: linkSchema, ...problemResponse },
};

/** Spells a path as browsers send it. Throws unless it is that of an image. */
function imagePath(path: string, { scenes }: Services, caller: Caller): string {
  const { pathname, search } = new URL(`http://localhost${path}`);
  if (JOB_IMAGE.test(pathname) && search === '') return pathname;
  if (pathname !== '/v1/render') {
    throw new PellucidError(
      'invalid-request',
      "path: only /v1/render?… and the image of a job's frame can be signed",
    );
  }
  // An <img> shows no reason, so a bad request is better refused now.
  scenes.sourceOf(parseTextRequest(parseQuery(search.slice(1))), caller);
  return pathname + search;
}

export function linkRoute(app: Api, services: Services): void {
  app.post('/v1/links', { ...needs('view'), schema }, async ({ body, caller }) => {
    const path = imagePath(body.path, services, caller);
    const signer = services.access.signerOf(caller);
    if (!signer) return { url: path, expiresAt: null };
    const expires = new Date((Math.ceil(Date.now() / 1000) + body.expiresIn) * 1000);
    return { url: signer.sign(path, expires), expiresAt: expires.toISOString() };
  });
}
