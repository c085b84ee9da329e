import fastifyStatic from '@fastify/static';
import websocket from '@fastify/websocket';
import { validate } from '@pellucid/core/protocol';
import Fastify, { type FastifyReply, type FastifyRequest, LogController } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import { guardAccess } from './http/access.ts';
import type { Api, Services } from './http/api.ts';
import { limitConnections } from './http/connections.ts';
import { setContentPolicy } from './http/content-policy.ts';
import { drainOnClose } from './http/drain.ts';
import { refuseEncodings } from './http/encodings.ts';
import { dropIdleClients } from './http/idle-clients.ts';
import { WebSocketOnlyUpgrade } from './http/incoming-message.ts';
import { explainMissingRoutes } from './http/no-route.ts';
import { shareWithOrigins } from './http/origins.ts';
import { nameBodyLimit, refuseMalformedHttp, reportProblem, sendProblem } from './http/problems.ts';
import { logRequests } from './http/request-log.ts';
import { LinkSigner } from './http/signed-links.ts';
import { decodeJson } from './json.ts';
import { capabilityRoutes } from './routes/capabilities.ts';
import { depthSimRoute } from './routes/depth-sim.ts';
import { docsRoutes } from './routes/docs.ts';
import { healthRoutes } from './routes/health.ts';
import { jobResultRoutes } from './routes/job-results.ts';
import { jobRoutes } from './routes/jobs.ts';
import { linkRoute } from './routes/links.ts';
import { metricsRoute, observeService } from './routes/metrics.ts';
import { pixelRoute } from './routes/pixel.ts';
import { renderRoutes } from './routes/render.ts';
import { sceneRoutes } from './routes/scenes.ts';
import { streamRoute, websocketOptions } from './routes/stream.ts';
import { workerRoutes } from './routes/workers.ts';

export interface AppOptions {
  /** If given, /metrics and everything under /v1 ask for it. */
  token?: string;
  /** The origins, besides the server's own, whose pages may use the API. */
  allowOrigin?: string[];
  /** The viewer's built files, to serve at `/`. Without them, `/` leads to the API docs. */
  viewerDir?: string | URL;
}

/** A Fastify that validates with zod and fails with problem+json. */
function createFastify({ limits, log, logger }: Services): Api {
  const fail = (error: unknown, request: FastifyRequest, reply: FastifyReply) =>
    sendProblem(reply, reportProblem(nameBodyLimit(error, request), log));

  const app = Fastify({
    http: { IncomingMessage: WebSocketOnlyUpgrade, connectionsCheckingInterval: 1000 },
    bodyLimit: limits.maxMessage,
    loggerInstance: logger,
    // logRequests writes one line for each, where Fastify would write two.
    logController: new LogController({ disableRequestLogging: true }),
    frameworkErrors: fail,
    clientErrorHandler: refuseMalformedHttp,
    // drainOnClose does the waiting, and the refusing meanwhile.
    forceCloseConnections: true,
    return503OnClosing: false,
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler<z.ZodType>(({ schema }) => (input) => ({
    value: validate(schema, input),
  }));
  app.setSerializerCompiler(() => (body) => JSON.stringify(body));
  app.setErrorHandler(fail);
  explainMissingRoutes(app);

  return app;
}

/** `curl -d` calls its JSON a form, so a body's content type is not held against it. */
function readBodiesAsJson(app: Api): void {
  // Fastify would refuse a malformed type, and only that of a multipart form is ever needed.
  app.addHook('onRequest', async ({ raw: { headers } }) => {
    if (!/^multipart\/form-data/i.test(headers['content-type'] ?? ''))
      delete headers['content-type'];
  });
  const parse = async ({ is404 }: FastifyRequest, body: Buffer) =>
    body.length === 0 || is404 ? undefined : decodeJson(body, 'the body');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, parse);
}

/** Builds the HTTP app, which does not listen yet. */
export async function buildApp(services: Services, options: AppOptions): Promise<Api> {
  const { token, viewerDir, allowOrigin = [] } = options;
  const app = createFastify(services);
  await app.register(websocket, websocketOptions(services.limits));
  logRequests(app);
  const metrics = observeService(app, services);
  await shareWithOrigins(app, allowOrigin);
  const closing = drainOnClose(app);
  limitConnections(app, services.limits);
  dropIdleClients(app, services.limits);
  refuseEncodings(app);
  setContentPolicy(app);
  readBodiesAsJson(app);

  await docsRoutes(app, token !== undefined);
  healthRoutes(app, services);
  if (viewerDir) await app.register(fastifyStatic, { root: viewerDir });
  else app.get('/', { schema: { hide: true } }, (_request, reply) => reply.redirect('/docs'));

  const signer = token === undefined ? undefined : new LinkSigner(token);
  await app.register(async (guarded: Api) => {
    guarded.addHook('onRequest', guardAccess(token, allowOrigin, signer));
    renderRoutes(guarded, services);
    linkRoute(guarded, services, signer);
    pixelRoute(guarded, services);
    streamRoute(guarded, services);
    depthSimRoute(guarded, services, closing);
    jobRoutes(guarded, services, closing);
    jobResultRoutes(guarded, services);
    workerRoutes(guarded, services);
    capabilityRoutes(guarded, services);
    metricsRoute(guarded, metrics);
    await guarded.register((scope: Api) => sceneRoutes(scope, services));
  });
  return app;
}
