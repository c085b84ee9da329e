import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Api, Services } from '../http/api.ts';
import { needs } from '../http/route-roles.ts';
import type { RenderService } from '../render/render-service.ts';
import { observeState } from './state-metrics.ts';

const SECONDS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120, 600];

/** Requests are labelled by their route's pattern, so that no client can invent a label. */
function observeRequests(app: Api, registers: Registry[]): void {
  const requests = new Counter({
    name: 'pellucid_requests_total',
    help: 'HTTP requests answered',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  const seconds = new Histogram({
    name: 'pellucid_request_seconds',
    help: 'Time from a request to the end of its answer',
    labelNames: ['route'],
    buckets: SECONDS,
    registers,
  });
  const underWay = new Gauge({
    name: 'pellucid_requests_under_way',
    help: 'HTTP requests not yet answered, this one included',
    registers,
  });
  app.addHook('onRequest', async ({ ws }, { raw }) => {
    if (ws) return;
    underWay.inc();
    raw.once('close', () => underWay.dec());
  });
  app.addHook('onResponse', async ({ method, routeOptions }, { statusCode, elapsedTime }) => {
    const route = routeOptions.url ?? 'none';
    requests.inc({ method, route, status: statusCode });
    seconds.observe({ route }, elapsedTime / 1000);
  });
}

function observeFrames(renderer: RenderService, registers: Registry[]): void {
  const frames = new Counter({
    name: 'pellucid_frames_total',
    help: 'Frames rendered by this server',
    labelNames: ['method', 'exact'],
    registers,
  });
  const seconds = new Histogram({
    name: 'pellucid_render_seconds',
    help: 'Time to draw a frame, without waiting or encoding',
    labelNames: ['method'],
    buckets: SECONDS,
    registers,
  });
  renderer.events.on('frame', ({ method, exact, renderMs }) => {
    frames.inc({ method, exact: String(exact) });
    seconds.observe({ method }, renderMs / 1000);
  });
}

/** Starts measuring. It sees the routes that are added after this call. */
export function observeService(app: Api, services: Services): Registry {
  const registry = new Registry();
  observeRequests(app, [registry]);
  observeFrames(services.renderer, [registry]);
  observeState(app, services, [registry]);
  return registry;
}

export function metricsRoute(app: Api, registry: Registry): void {
  const schema = {
    operationId: 'getMetrics',
    summary: "Metrics, in Prometheus's text format",
    tags: ['Service'],
  };
  app.get('/metrics', { ...needs('view'), schema }, async (_request, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
}
