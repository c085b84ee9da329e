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
import { type DeclaredRoute, needs, openRoutes, requireRoles } from './http/route-roles.ts';
import { decodeJson } from './json.ts';
import { capabilityRoutes } from './routes/capabilities.ts';
import { depthSimRoute } from './routes/depth-sim.ts';
import { docsRoutes } from './routes/docs.ts';
import { healthRoutes } from './routes/health.ts';
import { jobResultRoutes } from './routes/job-results.ts';
import { jobRoutes } from './routes/jobs.ts';
import { linkRoute } from './routes/links.ts';
import { metricsRoute, observeService } from './routes/metrics.ts';
import { partsRoute } from './routes/parts.ts';
import { pixelRoute } from './routes/pixel.ts';
import { renderRoutes } from './routes/render.ts';
import { sceneRoutes } from './routes/scenes.ts';
import { shareRoutes } from './routes/shares.ts';
import { streamRoute, websocketOptions } from './routes/stream.ts';
import { workerRoutes } from './routes/workers.ts';

export interface AppOptions {
  /** Where others reach the server, without a trailing slash. Shares' links begin with it. */
  publicUrl?: string;
  /** The addresses and ranges of the proxies whose `X-Forwarded-*` headers are believed. */
  trustProxy?: string[];
  /** The origins, besides the server's own, whose pages may use the API. */
  allowOrigin?: string[];
  /** The viewer's built files, to serve at `/`. Without them, `/` leads to the API docs. */
  viewerDir?: string | URL;
}

/** A Fastify that validates with zod and fails with problem+json. */
function createFastify({ limits, log, logger }: Services, trustProxy?: string[]): Api {
  const fail = (error: unknown, request: FastifyRequest, reply: FastifyReply) =>
    sendProblem(reply, reportProblem(nameBodyLimit(error, request), log));

  const app = Fastify({
    http: { IncomingMessage: WebSocketOnlyUpgrade, connectionsCheckingInterval: 1000 },
    trustProxy,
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
export async function buildApp(
  services: Services,
  options: AppOptions,
): Promise<{ app: Api; routes: DeclaredRoute[] }> {
  const { viewerDir, publicUrl, allowOrigin = [] } = options;
  const app = createFastify(services, options.trustProxy);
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
  const ownOrigins = publicUrl ? [new URL(publicUrl).origin] : [];
  guardAccess(app, services.access, [...allowOrigin, ...ownOrigins]);
  const routes = requireRoles(app);

  await docsRoutes(app, services);
  healthRoutes(app, services);
  if (viewerDir) await openRoutes(app, (open) => open.register(fastifyStatic, { root: viewerDir }));
  else {
    const options = { ...needs('anyone'), schema: { hide: true } };
    app.get('/', options, (_request, reply) => reply.redirect('/docs'));
  }

  await app.register((scope: Api) => renderRoutes(scope, services));
  await app.register((scope: Api) => sceneRoutes(scope, services));
  linkRoute(app, services);
  shareRoutes(app, services, publicUrl);
  pixelRoute(app, services);
  partsRoute(app, services);
  streamRoute(app, services);
  depthSimRoute(app, services, closing);
  jobRoutes(app, services, closing);
  jobResultRoutes(app, services);
  workerRoutes(app, services);
  capabilityRoutes(app, services);
  metricsRoute(app, metrics);
  return { app, routes };
}
