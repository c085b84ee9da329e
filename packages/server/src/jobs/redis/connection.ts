// BullMQ and ioredis are imported only as types, or by `import()`: the bundle would otherwise
// load them at the start of every command.
import { messageOf } from '@pellucid/core/protocol';
import type { Redis, RedisOptions } from 'ioredis';
import type { Log } from '../../logger.ts';

/** Every key that Pellucid writes begins with this, and then with its server's namespace. */
export const KEY_PREFIX = 'pellucid';

const RECONNECT_MS = 500;
const KEEP_ALIVE_MS = 10_000;

/** What a primary says once it has become a replica: to a write, or to a client that it blocked. */
const DEMOTED = /\b(READONLY|UNBLOCKED)\b/;

/** Exists while a server is using this Redis, so that a worker can tell that it has the same one. */
export const presenceKey = (namespace: string) => `${KEY_PREFIX}:${namespace}:server`;

/** A Redis URL without its credentials. One that is malformed is refused without being quoted. */
export function describeRedis(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.hostname && /^rediss?:$/.test(url.protocol) && /^(\/\d*)?$/.test(url.pathname)) {
    // An "@" further on means that a password's "?" or "#" was taken for the end of the host.
    if (!`${url.search}${url.hash}`.includes('@')) {
      return `${url.protocol}//${url.host}${url.pathname}`;
    }
  }
  throw new Error(
    '--redis must look like redis://[USER:PASSWORD@]HOST[:PORT][/DB], or rediss:// for TLS; ' +
      'percent-encode any punctuation in the password',
  );
}

/** Logs an outage when it begins and when it ends, not at each attempt to reconnect. */
function logOutages(redis: Redis, address: string, log: Log): void {
  let lost = false;
  redis.on('reconnecting', () => {
    if (!lost) log(`lost Redis at ${address}; trying again until it is back`);
    lost = true;
  });
  redis.on('ready', () => {
    if (lost) log(`Redis at ${address} is back`);
    lost = false;
  });
}

/** Throws if Redis cannot be used now. From then on, it reconnects for ever. */
export async function connectRedis(
  url: string,
  log: Log,
  options: Pick<RedisOptions, 'enableOfflineQueue' | 'commandTimeout'> = {},
): Promise<Redis> {
  const address = describeRedis(url);
  const { Redis } = await import('ioredis');
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    // After a failover, the address leads to the new primary, and this connection to a replica.
    reconnectOnError: ({ message }) => DEMOTED.test(message),
    keepAlive: KEEP_ALIVE_MS,
    ...options,
  });
  // `connect` rejects only with "Connection is closed", and not at all for a bad database number.
  const refused = new Promise<never>((_, reject) => redis.on('error', reject));
  try {
    await Promise.race([refused, redis.connect()]);
  } catch (error) {
    redis.disconnect();
    // There is no `cause`, as ioredis attaches the failed command, password and all.
    const why = messageOf(error) || 'no connection';
    throw new Error(`cannot use Redis at ${address} (${why}); check --redis`);
  }
  logOutages(redis, address, log);
  return redis;
}

/** Logs each fault once in a row, but none during an outage, which has its own lines. */
export function faultLogger(redis: Redis, log: Log): (error: unknown) => void {
  let last: string | undefined;
  return (error) => {
    const message = messageOf(error);
    if (redis.status !== 'ready' || message === last) return;
    last = message;
    log(`Redis: ${message}`);
  };
}
