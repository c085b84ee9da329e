import { PellucidError } from '@pellucid/core/protocol';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';

const healthy = { status: 'ok' } as const;

const probe = (summary: string) => ({
  schema: {
    summary,
    tags: ['Service'],
    security: [],
    response: { 200: z.object({ status: z.literal('ok') }), ...problemResponse },
  },
});

export function healthRoutes(app: Api, { renderer }: Services): void {
  app.get('/healthz', probe('Whether the server is alive'), async () => healthy);

  app.get('/readyz', probe('Whether the server can render now'), async () => {
    const obstacle = renderer.supervisor.checkObstacle();
    if (obstacle === undefined) return healthy;
    throw new PellucidError('unavailable', obstacle);
  });
}
