import { depthSimRequestSchema, depthSimResultSchema } from '@pellucid/core/protocol';
import { runDepthSim } from '../depth-sim/run-depth-sim.ts';
import { type Api, problemResponse, type Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';
import { whileConnected } from '../http/while-connected.ts';
import { SIMULATIONS } from '../limits.ts';
import { Places } from '../scheduler.ts';

const schema = {
  operationId: 'simulateDepthCulling',
  summary: 'Simulate hierarchical depth culling',
  description:
    `Up to ${SIMULATIONS.most} simulations run at once, and others wait their turn. ` +
    'Close the connection to cancel one.',
  tags: ['Simulation'],
  body: depthSimRequestSchema.meta({ examples: [{ scene: 'hairball', width: 512, height: 512 }] }),
  response: {
    200: depthSimResultSchema.describe("Each pipeline's tiles and bytes."),
    ...problemResponse,
  },
};

/** A simulation can outlast any grace period, so `closing` ends it at once. */
export function depthSimRoute(app: Api, services: Services, closing: AbortSignal): void {
  const { scenes, queues } = services;
  const { parsers } = services.renderer;
  const places = new Places(SIMULATIONS);
  app.post(
    '/v1/depth-sim',
    { ...needs('view'), schema },
    async ({ body: request, caller }, reply) => {
      const order = { request, source: scenes.source(request.scene) };
      caller.takeFrame();
      const { owner } = caller;
      const signal = whileConnected(reply, closing);
      const simulate = () =>
        places.run(() => runDepthSim(order, { signal, parsers }), signal, owner);
      const { result } = await queues.simulations.hold(simulate, owner);
      return result;
    },
  );
}
