import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { childrenOf, Launched } from '../launched.ts';
import type { ServerProcessOptions } from '../server-process.ts';
import { SmallDisks } from './small-disks.ts';

const HOST = '127.0.0.1';
const START_AGAIN_MS = 500;
const START_PATIENCE_MS = 120_000;

async function freePort(): Promise<string> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return String(port);
}

/** One program of the cluster, which can be killed and started again. */
export class Service {
  readonly name: string;
  /** Its children at each time that it was killed. None may outlive it for long. */
  readonly orphans: number[] = [];
  /** What it printed, each time that it ended unasked. */
  readonly crashes: string[] = [];
  readonly #command: string[];
  readonly #ready: RegExp;
  #running: Launched | undefined;

  constructor(name: string, command: string[], ready: RegExp) {
    this.name = name;
    this.#command = command;
    this.#ready = ready;
  }

  get pids(): number[] {
    return this.#running ? [this.#running.pid] : [];
  }

  children(script?: string): Promise<number[]> {
    return childrenOf(this.#running?.pid, script);
  }

  async start(): Promise<void> {
    const [running] = await Launched.start(this.#command, this.#ready);
    this.#running = running;
    void running.ended.then(() => {
      if (this.#running === running) this.#running = undefined;
      if (!running.killed) this.crashes.push(running.output);
    });
  }

  /** As a service manager would: it may not start while another fault lasts. */
  async restart(): Promise<void> {
    for (const end = performance.now() + START_PATIENCE_MS; ; await delay(START_AGAIN_MS)) {
      try {
        return await this.start();
      } catch (error) {
        if (performance.now() > end) throw error;
      }
    }
  }

  async kill(): Promise<void> {
    this.orphans.push(...(await this.children()));
    await this.#running?.kill();
  }
}

export interface Cluster {
  url: string;
  server: Service;
  workers: Service[];
  redis: Service;
  disks: SmallDisks;
  /** Each is a disk of its own. The first worker has the cache. */
  folders: { data: string; cache: string };
}

/** Lends `use` a Redis, a server that renders jobs too, and two workers, all on loopback. */
export async function withCluster<T>(
  options: ServerProcessOptions & { folder: string; diskMegabytes: number },
  use: (cluster: Cluster) => Promise<T>,
): Promise<T> {
  const { cli, adapter, folder } = options;
  const folders = { data: join(folder, 'data'), cache: join(folder, 'cache') };
  const [port, redisPort] = [await freePort(), await freePort()];
  const url = `http://${HOST}:${port}`;
  const disks = await SmallDisks.mount(Object.values(folders), options.diskMegabytes);
  const shared = [
    '--redis',
    `redis://${HOST}:${redisPort}`,
    ...(adapter ? ['--adapter', adapter] : []),
  ];
  const pellucid = (...args: string[]) =>
    disks.within([process.execPath, resolve(cli), ...args, ...shared]);

  const redisFlags = ['--bind', HOST, '--port', redisPort, '--dir', folder, '--save', ''];
  const redis = new Service('Redis', ['redis-server', ...redisFlags], /Ready to accept/);
  const serve = pellucid('serve', '--port', port, '--data', folders.data, '--render-jobs');
  const server = new Service('the server', serve, /ready at/);
  const workers = [folders.cache, join(folder, 'other-cache')].map((cache, at) => {
    const name = `worker ${at + 1}`;
    const work = pellucid('worker', '--server', url, '--cache', cache, '--name', name);
    return new Service(name, work, /is working for/);
  });
  try {
    await redis.start();
    await server.start();
    for (const worker of workers) await worker.start();
    return await use({ url, server, workers, redis, disks, folders });
  } finally {
    for (const service of [...workers, server, redis]) await service.kill();
    await disks.unmount();
  }
}
