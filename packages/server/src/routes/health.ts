import { PellucidError } from '@pellucid/core/protocol';
import { z } from 'zod';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';

const healthy = { status: 'ok' } as const;

const probe = (operationId: string, summary: string) => ({
  ...needs('anyone'),
  schema: {
    operationId,
    summary,
    tags: ['Service'],
    security: [],
    response: { 200: z.object({ status: z.literal('ok') }), ...problemResponse },
  },
});

export function healthRoutes(app: Api, { renderer }: Services): void {
  app.get('/healthz', probe('checkHealth', 'Whether the server is alive'), async () => healthy);

  app.get('/readyz', probe('checkReadiness', 'Whether the server can render now'), async () => {
    const obstacle = renderer.checkObstacle();
    if (obstacle === undefined) return healthy;
    throw new PellucidError('unavailable', obstacle);
  });
}
