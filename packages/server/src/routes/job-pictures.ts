import { INSET_COLORS, reportPolicy } from '@pellucid/report';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';
import { whileConnected } from '../http/while-connected.ts';
import { ANIMATION_FORMATS, animateJob, DEFAULT_FPS, MOST_FPS } from '../jobs/results/animation.ts';
import { figureOfView } from '../jobs/results/figure.ts';
import { disposition } from '../jobs/results/file-names.ts';
import { type JobResults, openResults } from '../jobs/results/job-results.ts';
import { Scheduler } from '../scheduler.ts';

const index = z.coerce.number().int().min(0);

const animationQuery = z.strictObject({
  fps: z.coerce.number().min(0.1).max(MOST_FPS).default(DEFAULT_FPS).describe('Frames a second.'),
  first: index.default(0).describe('The index of the first frame.'),
  frames: index.min(1).optional().describe('How many to take. Without it, all the rest.'),
});

const INSET = String.raw`\d+,\d+,[1-9]\d*`;
const INSETS = new RegExp(`^(none|${INSET}(,${INSET}){0,${INSET_COLORS.length - 1}})$`);

const figureQuery = z.strictObject({
  frame: index.default(0).describe('The index of any frame of the view to show.'),
  insets: z
    .string()
    .regex(INSETS, `expected none, or x,y,size for each of up to ${INSET_COLORS.length} squares`)
    .optional()
    .describe(
      '`x,y,size` of each square to enlarge, or `none`. Without it, two where the methods differ most.',
    ),
});

const parseInsets = (text: string) =>
  [...text.matchAll(/(\d+),(\d+),(\d+)/g)].map(([, x, y, size]) => ({ x: +x, y: +y, size: +size }));

function schemaOf(operationId: string, summary: string, type: string) {
  const content = { [type]: { schema: z.unknown() } };
  return {
    operationId,
    summary,
    tags: ['Jobs'],
    params: z.object({ id: z.string() }),
    response: { 200: { description: 'The picture', content }, ...problemResponse },
  };
}

/** Pictures that are made of a job's frames when they are asked for. */
export function jobPictureRoutes(app: Api, { jobs, scenes }: Services): void {
  // Each holds many frames in memory, so they take turns.
  const turns = new Scheduler();

  async function send(
    reply: FastifyReply,
    { id, file, type }: { id: string; file: string; type: string },
    make: (results: JobResults) => Promise<Buffer | string>,
  ) {
    const results = await openResults(jobs, scenes, id);
    const picture = await turns.run(() => make(results), whileConnected(reply));
    reply.type(type).headers({
      'content-disposition': disposition('inline', results.title, file),
      'content-security-policy': reportPolicy(),
      'cache-control': 'no-store',
    });
    return reply.send(picture);
  }

  for (const format of ANIMATION_FORMATS) {
    const [file, type] = [`animation.${format}`, `image/${format}`];
    const operationId = format === 'gif' ? 'getJobGif' : 'getJobWebp';
    const summary = `Play a job's frames in order, as ${format === 'gif' ? 'GIF' : 'WebP'}`;
    const schema = { ...schemaOf(operationId, summary, type), querystring: animationQuery };
    app.get(`/v1/jobs/:id/${file}`, { ...needs('view'), schema }, ({ params, query }, reply) =>
      send(reply, { ...params, file, type }, (results) =>
        animateJob(results, { ...query, format }),
      ),
    );
  }

  const [file, type] = ['figure.svg', 'image/svg+xml'];
  const summary = "Draw one view's methods side by side, with labels and zoomed insets";
  const schema = { ...schemaOf('getJobFigure', summary, type), querystring: figureQuery };
  app.get(`/v1/jobs/:id/${file}`, { ...needs('view'), schema }, ({ params, query }, reply) =>
    send(reply, { ...params, file, type }, async (results) => {
      const insets = query.insets === undefined ? undefined : parseInsets(query.insets);
      return (await figureOfView(results, query.frame, insets)).text;
    }),
  );
}
