import { createHmac } from 'node:crypto';
import { PellucidError } from '@pellucid/core/protocol';

export interface WebhookOptions {
  /** The hosts that jobs may call, each with its port unless that is 80 or 443. */
  webhookHost?: string[];
  /** Signs the calls: base64, after an optional `whsec_`. */
  webhookSecret?: string;
}

const SECRET_HELP =
  '--webhook-secret must be 24 to 64 random bytes in base64; make one with: echo whsec_$(openssl rand -base64 32)';

const portOf = ({ port, protocol }: URL) => port || (protocol === 'https:' ? '443' : '80');

/** As `NAME:PORT`, spelt as a URL would be. */
function addressesOf(host: string): string[] {
  if (/[/\\@?#*]/.test(host) || !URL.canParse(`http://${host}`)) {
    throw new Error(`--webhook-host "${host}" is not a host; give one such as ci.example.com:8443`);
  }
  const urls = ['http', 'https'].map((scheme) => new URL(`${scheme}://${host}`));
  return urls.map((url) => `${url.hostname}:${portOf(url)}`);
}

function decodeSecret(secret: string): Buffer {
  const base64 = secret.replace(/^whsec_/, '');
  const key = Buffer.from(base64, 'base64');
  if (/^[A-Za-z0-9+/]+={0,2}$/.test(base64) && key.length >= 24 && key.length <= 64) return key;
  throw new Error(SECRET_HELP);
}

/** Where the operator lets webhooks go, and how they are signed. */
export class WebhookPolicy {
  readonly #addresses: Set<string>;
  readonly #key: Buffer;

  constructor({ webhookHost = [], webhookSecret }: WebhookOptions) {
    this.#addresses = new Set(webhookHost.flatMap(addressesOf));
    const isOff = webhookHost.length === 0 && webhookSecret === undefined;
    this.#key = isOff ? Buffer.alloc(0) : decodeSecret(webhookSecret ?? '');
  }

  /** Throws unless the URL may be called. */
  check(text: string): URL {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
      const detail = 'webhook: expected an http or https URL, without a user or password';
      throw new PellucidError('invalid-request', detail);
    }
    if (this.#addresses.has(`${url.hostname}:${portOf(url)}`)) return url;
    const detail = `webhook: this server may not call ${url.host}; start it with --webhook-host ${url.host}`;
    throw new PellucidError('forbidden', detail);
  }

  /** The headers that Standard Webhooks asks for, as of now. */
  sign(id: string, body: string): Record<string, string> {
    const timestamp = String(Math.floor(Date.now() / 1000));
    const hmac = createHmac('sha256', this.#key).update(`${id}.${timestamp}.${body}`);
    return {
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${hmac.digest('base64')}`,
    };
  }
}
