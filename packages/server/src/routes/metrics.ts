import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Api, Services } from '../http/api.ts';
import type { RenderService } from '../render/render-service.ts';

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

function observeState(app: Api, renderer: RenderService, registers: Registry[]): void {
  const { supervisor } = renderer;
  const gauge = (name: string, help: string, read: () => number) =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  gauge('pellucid_ready', '1 if a frame could start now', () =>
    Number(supervisor.checkObstacle() === undefined),
  );
  gauge(
    'pellucid_queue_length',
    'Frames that are not being drawn yet, or are paused',
    () => renderer.waits.length,
  );
  gauge('pellucid_longest_wait_seconds', 'How long the first of those has waited', () =>
    renderer.waits.reduce((longest, ms) => Math.max(longest, ms / 1000), 0),
  );
  gauge('pellucid_frames_under_way', 'Frames being drawn or encoded', () => renderer.underWay);
  gauge('pellucid_parsers', 'Models being read', () => renderer.parsers.busy);
  gauge('pellucid_streams', 'Open streams', () => app.websocketServer.clients.size);
  gauge('pellucid_server_memory_bytes', 'Resident memory of the server', process.memoryUsage.rss);
  gauge(
    'pellucid_render_process_memory_bytes',
    'Resident memory of the render process when it last answered',
    () => supervisor.residentBytes,
  );
  new Counter({
    name: 'pellucid_render_process_restarts_total',
    help: 'Render processes that crashed, lost their device or ran out of time',
    registers,
    collect() {
      this.reset();
      this.inc(supervisor.restarts);
    },
  });
}

/** Starts measuring. It sees the routes that are added after this call. */
export function observeService(app: Api, { renderer }: Services): Registry {
  const registry = new Registry();
  observeRequests(app, [registry]);
  observeFrames(renderer, [registry]);
  observeState(app, renderer, [registry]);
  return registry;
}

export function metricsRoute(app: Api, registry: Registry): void {
  const schema = { summary: "Metrics, in Prometheus's text format", tags: ['Service'] };
  app.get('/metrics', { schema }, async (_request, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
}
