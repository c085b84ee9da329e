import { createHash, randomBytes } from 'node:crypto';

const PREFIXES = { key: 'plk_', share: 'pls_' };

/** Finds the secret of any key or share in a text. */
export const ANY_SECRET = /pl[ks]_[\w-]{43}/g;

export const newSecret = (kind: keyof typeof PREFIXES) =>
  PREFIXES[kind] + randomBytes(32).toString('base64url');

export const isShareSecret = (text: string) => text.startsWith(PREFIXES.share);

/** A secret has 256 random bits, so a quick hash is as safe to store as a slow one. */
export const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

export const newId = () => randomBytes(8).toString('hex');
