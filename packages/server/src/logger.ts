import { unescape as decodePercents } from 'node:querystring';
import pino, { type DestinationStream, type Logger } from 'pino';
import { ANY_SECRET } from './access/secrets.ts';

export const logLevels = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export type LogLevel = (typeof logLevels)[number];

/** Takes a line for the operator. */
export type Log = (message: string) => void;

export interface LoggerOptions {
  logLevel?: LogLevel;
  /** These, and the password in `redis`, are kept out of the log. */
  token?: string;
  redis?: string;
  webhookSecret?: string;
}

/** The query of a path or URL. That of a signed link is as good as a token. */
const QUERY = /(\/[^\s"?/]*)\?[^\s"]+/g;

/** Every spelling in which a secret travels, longest first so that none is left half hidden. */
function secretsOf({ token = '', redis = '', webhookSecret = '' }: LoggerOptions): string[] {
  const password = URL.canParse(redis) ? new URL(redis).password : '';
  const subprotocol = Buffer.from(token).toString('base64url');
  return [
    token,
    encodeURIComponent(token),
    subprotocol,
    password,
    decodePercents(password),
    webhookSecret,
  ]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
}

/**
 * Writes JSON lines. Secrets and queries are taken out of each finished line, so it does not matter
 * who wrote it: Fastify, a driver and Redis all quote what they were given.
 */
export function createLogger(
  options: LoggerOptions,
  destination: DestinationStream = process.stderr,
): Logger {
  const secrets = secretsOf(options);
  const hide = (text: string) =>
    secrets
      .reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text)
      .replace(ANY_SECRET, '[hidden]')
      .replace(QUERY, '$1');
  const clean = (key: string, value: unknown) =>
    typeof value === 'string' && key !== 'level' && key !== 'time' ? hide(value) : value;
  return pino(
    {
      level: options.logLevel ?? 'silent',
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      hooks: { streamWrite: (line) => `${JSON.stringify(JSON.parse(line, clean))}\n` },
    },
    destination,
  );
}
