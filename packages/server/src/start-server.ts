import { type AddressInfo, isIPv6 } from 'node:net';
import { type DeviceInfo, messageOf } from '@pellucid/core/protocol';
import { AccessStore } from './access/access-store.ts';
import { Gatekeeper } from './access/gatekeeper.ts';
import { type AppOptions, buildApp } from './app.ts';
import { rendererFingerprint } from './child-entries.ts';
import { systemCode } from './errors.ts';
import { type ExpiryOptions, startExpiry } from './expiry.ts';
import type { Api } from './http/api.ts';
import { checkExposure, checkProxies, checkToken, parsePublicUrl } from './http/exposure.ts';
import { parseOrigins } from './http/origins.ts';
import type { DeclaredRoute } from './http/route-roles.ts';
import { Jobs } from './jobs/jobs.ts';
import { RedisFeed } from './jobs/redis/redis-feed.ts';
import { type WebhookOptions, WebhookPolicy } from './jobs/webhooks/webhook-policy.ts';
import { Workforce } from './jobs/workforce.ts';
import { type Limits, resolveLimits } from './limits.ts';
import { createLogger, type LogLevel } from './logger.ts';
import { createQueues } from './quota.ts';
import { type PoolOptions, RenderService } from './render/render-service.ts';
import { SceneLibrary } from './scene-library.ts';
import { defaultDataFolder } from './store/data-folder.ts';
import type { DiskLimits } from './store/disk-budget.ts';
import { JobStorage } from './store/job-storage.ts';
import { SceneStore } from './store/scene-store.ts';
import { SceneUse } from './store/scene-use.ts';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 8080;

/**
 * Sizes are in bytes. A limit that is left out has its default, but `renderTimeout`,
 * `parseTimeout` and `parseMemory` are then off.
 */
export interface ServerOptions
  extends AppOptions,
    PoolOptions,
    DiskLimits,
    ExpiryOptions,
    WebhookOptions,
    Partial<Limits> {
  /** An admin's key. With it or any named key, /metrics and everything under /v1 ask for one. */
  token?: string;
  /** Any but a loopback address needs a `token` or a named key. */
  host?: string;
  /** 0 picks a free one. */
  port?: number;
  /** The folder that uploads and jobs are kept in. */
  data?: string;
  /** A Redis URL. With it, workers render the frames of jobs. */
  redis?: string;
  /** With `redis`, whether the server renders such frames too. Without, it always does. */
  renderJobs?: boolean;
  /** How much is written to standard error. Without it, nothing. */
  logLevel?: LogLevel;
}

export interface RunningServer {
  /** Without a trailing slash. */
  url: string;
  /** The first render process's, and each one's. */
  device: DeviceInfo;
  devices: DeviceInfo[];
  routes: DeclaredRoute[];
  /** Undefined while the render process is being restarted. */
  renderProcessId(renderer?: number): number | undefined;
  /** Lets requests under way finish, then stops the server and its render process. */
  close(): Promise<void>;
}

async function listen(app: Api, host: string, port: number): Promise<string> {
  try {
    await app.listen({ host, port });
  } catch (error) {
    const message =
      systemCode(error) === 'EADDRINUSE'
        ? `port ${port} is already in use on ${host}; choose another with --port`
        : `cannot listen there (${messageOf(error)}); check --host and --port`;
    throw new Error(message, { cause: error });
  }
  const bound = app.server.address() as AddressInfo;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${bound.port}`;
}

interface Closable {
  close(): PromiseLike<unknown>;
}

async function closeInReverse(parts: Closable[]): Promise<void> {
  for (const part of parts.toReversed()) await part.close();
}

/** Opens the data folder, finds an adapter and listens. Resolves once it is able to render. */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const logger = createLogger(options);
  const { host = DEFAULT_HOST, port = DEFAULT_PORT } = options;
  const { log = (message: string) => logger.warn(message) } = options;
  const limits = resolveLimits(options);
  checkToken(options.token);
  checkProxies(options.trustProxy ?? []);
  const webhookPolicy = new WebhookPolicy(options);
  const fingerprint = await rendererFingerprint();
  const data = options.data ?? defaultDataFolder();

  const opened: Closable[] = [];
  const own = <Part extends Closable>(part: Part) => {
    opened.push(part);
    return part;
  };
  let closed: Promise<void> | undefined;
  const close = () => {
    closed ??= closeInReverse(opened);
    return closed;
  };
  try {
    // This takes the folder's lock, so it comes before all else that touches the folder.
    const storage = own(await JobStorage.open(data, log, options));
    const access = own(new Gatekeeper(new AccessStore(data), options.token, limits));
    checkExposure(host, access.guarded);
    const allowOrigin = parseOrigins(options.allowOrigin ?? [], access.guarded);
    const publicUrl = options.publicUrl
      ? parsePublicUrl(options.publicUrl, access.guarded)
      : undefined;
    const { disk } = storage;
    const store = await SceneStore.open(data, disk, log);
    const sceneUse = options.sceneExpiry ? await SceneUse.open(data) : undefined;
    if (!sceneUse) await SceneUse.forgetAll(data);
    const renderer = own(await RenderService.start({ ...options, log, disk, warmParser: true }));
    const scenes = new SceneLibrary(store, renderer, limits, sceneUse);
    scenes.events.on('deleting', (id) => access.store.shares.revokeAllOf(id));
    const { redis, renderJobs } = options;
    const feed = redis === undefined ? undefined : await RedisFeed.open(redis, storage.id, log);
    const { stations, devices } = renderer;
    const local = (feed && !renderJobs ? [] : stations).map((station, at) => ({
      name: at === 0 ? 'server' : `server-${at + 1}`,
      renderer: station,
      scenes,
      obstacle: () => station.supervisor.checkObstacle(),
      adapter: devices[at].adapter,
    }));
    const workforce = new Workforce({ feed, local, log });
    const { maxJobFrames } = limits;
    const jobs = own(
      new Jobs({ storage, queue: workforce, scenes, maxJobFrames, webhookPolicy, log }),
    );
    own(startExpiry(options, { jobs, scenes, sceneUse, log, tell: (line) => logger.info(line) }));
    const queues = createQueues(limits);
    const parts = { access, renderer, scenes, jobs, workforce, disk, queues };
    const { app, routes } = await buildApp(
      { ...parts, limits, fingerprint, log, logger },
      { ...options, allowOrigin, publicUrl },
    );
    own(app);
    const url = await listen(app, host, port);
    jobs.start();
    const renderProcessId = (at = 0) => stations[at].supervisor.processId;
    return { url, device: devices[0], devices, routes, renderProcessId, close };
  } catch (error) {
    await close();
    throw error;
  }
}
