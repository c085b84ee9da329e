import { nextSchema, partInfoSchema } from '@pellucid/core/protocol';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { wholeNumber } from '../http/paging.ts';
import { needs } from '../http/route-roles.ts';
import { whileConnected } from '../http/while-connected.ts';

/** Larger than other pages, as a tree of parts needs them all. */
const MOST_PARTS = 5000;

const getParts = {
  ...needs('share'),
  schema: {
    operationId: 'listParts',
    summary: "List a scene's parts",
    description: 'One for each placed instance, in scene order. Ids never change for a scene.',
    tags: ['Scenes'],
    params: z.object({ id: z.string() }),
    querystring: z.strictObject({
      match: z
        .string()
        .min(1)
        .max(1024)
        .optional()
        .describe(
          "A glob with `*` and `?`, on a part's name or any ancestor's, in any letter case.",
        ),
      limit: wholeNumber.pipe(z.int().min(1).max(MOST_PARTS)).optional(),
      cursor: wholeNumber.optional().describe('Where the page starts, as `next` gives it.'),
    }),
    response: {
      200: z.object({ items: z.array(partInfoSchema), next: nextSchema }),
      ...problemResponse,
    },
  },
};

export function partsRoute(app: Api, { renderer, scenes, queues }: Services): void {
  app.get('/v1/scenes/:id/parts', getParts, async ({ params, query, caller }, reply) => {
    const { match, limit = MOST_PARTS, cursor: from = 0 } = query;
    const { owner } = caller;
    const order = { source: scenes.source(params.id), request: { match, from, limit }, owner };
    const list = () => renderer.listParts(order, whileConnected(reply));
    const { items, cursor } = await queues.renders.hold(list, owner);
    if (cursor === undefined) return { items, next: null };
    const rest = new URLSearchParams({
      ...(match && { match }),
      limit: `${limit}`,
      cursor: `${cursor}`,
    });
    return { items, next: `/v1/scenes/${params.id}/parts?${rest}` };
  });
}
