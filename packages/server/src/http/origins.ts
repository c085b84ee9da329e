import cors from '@fastify/cors';
import type { Api } from './api.ts';
import { NEEDS_GUARD } from './exposure.ts';

export const ANY_ORIGIN = '*';

/** The API's headers that a browser hides from another origin unless it is told otherwise. */
const EXPOSED_HEADERS = [
  'Content-Disposition',
  'ETag',
  'Location',
  'Pellucid-Exact',
  'Pellucid-Warnings',
  'Retry-After',
  'Server-Timing',
  'WWW-Authenticate',
];

const PREFLIGHT_SECONDS = 600;

function spellOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:\/\/[^*]+$/.test(url.origin) && url.href === `${url.origin}/`) {
    return url.origin;
  }
  throw new Error(
    `--allow-origin "${text}" is not an origin; give a scheme, a host and any port, as in https://example.com:8443`,
  );
}

/** Spells origins as browsers send them. Throws for one that is malformed or unsafe. */
export function parseOrigins(origins: string[], guarded: boolean): string[] {
  if (origins.includes(ANY_ORIGIN) && !guarded) {
    throw new Error(`--allow-origin "*" lets every web page in, ${NEEDS_GUARD}`);
  }
  return origins.map((text) => (text === ANY_ORIGIN ? text : spellOrigin(text)));
}

/** Lets pages from `origins` read answers. Keeping other pages from writing is `guardAccess`'s job. */
export async function shareWithOrigins(app: Api, origins: string[]): Promise<void> {
  if (origins.length === 0) return;
  await app.register(cors, {
    origin: origins,
    methods: ['GET', 'HEAD', 'POST', 'DELETE'],
    exposedHeaders: EXPOSED_HEADERS,
    maxAge: PREFLIGHT_SECONDS,
    // Its own refusal of a stray OPTIONS request would not be a problem+json.
    strictPreflight: false,
  });
  // A route that sets Vary replaces the plugin's, and a cache would then mix up the origins.
  app.addHook('onSend', (_request, reply, _payload, done) => {
    const vary = reply.getHeader('vary');
    if (vary && !/\borigin\b/i.test(String(vary))) reply.header('vary', `${vary}, Origin`);
    done();
  });
}
