import { BlockList, isIP } from 'node:net';

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export function isLoopback(host: string): boolean {
  const bare = host.toLowerCase().replace(/^\[(.*)\]$/, '$1');
  const family = isIP(bare);
  return family === 0 ? bare === 'localhost' : loopback.check(bare, family === 4 ? 'ipv4' : 'ipv6');
}

export const NEEDS_GUARD = 'so it needs --token, PELLUCID_TOKEN or a key from `pellucid keys add`';

export function checkToken(token: string | undefined): void {
  if (token === undefined || /^[!-~]+$/.test(token)) return;
  throw new Error('--token must be one or more ASCII characters, without spaces');
}

/** Throws unless it is safe to listen on `host`. A `guarded` server asks for a token. */
export function checkExposure(host: string, guarded: boolean): void {
  if (guarded || isLoopback(host)) return;
  throw new Error(`--host ${host} lets other machines in, ${NEEDS_GUARD}`);
}

/** Spells the URL without a trailing slash. Throws for one that is malformed or unsafe. */
export function parsePublicUrl(text: string, guarded: boolean): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname) {
    throw new Error(
      '--public-url must look like https://render.example.com, with any port or path, and no query or password',
    );
  }
  if (!guarded && !isLoopback(url.hostname)) {
    throw new Error(`--public-url ${text} is for other machines, ${NEEDS_GUARD}`);
  }
  return url.href.replace(/\/+$/, '');
}

/** Throws unless each is an address, or a range such as 10.0.0.0/8. */
export function checkProxies(proxies: string[]): void {
  for (const proxy of proxies) {
    const [, address = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(proxy) ?? [];
    if (isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128)) continue;
    throw new Error(`--trust-proxy "${proxy}" is not an address or a range, such as 10.0.0.0/8`);
  }
}
