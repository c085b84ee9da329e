import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PellucidClient } from '@pellucid/client';
import { type RendererOptions, startServer } from '@pellucid/server';

export interface ServerChoice extends Pick<RendererOptions, 'adapter' | 'fragmentBudget'> {
  card?: string;
  server?: string;
  token?: string;
}

/** The user's own files need no guarding against, and the command has no flags to lift these. */
const NO_LIMITS = {
  maxUpload: Number.MAX_SAFE_INTEGER,
  maxUnzipped: Number.MAX_SAFE_INTEGER,
  maxTriangles: Number.MAX_SAFE_INTEGER,
  maxTexturePixels: Number.MAX_SAFE_INTEGER,
  maxNodeDepth: Number.MAX_SAFE_INTEGER,
};

/** Runs `work` against the chosen server, or else a private one that leaves nothing behind. */
export async function withServer<Output>(
  { server, token, ...renderer }: ServerChoice,
  work: (client: PellucidClient) => Promise<Output>,
): Promise<Output> {
  if (server) return work(new PellucidClient({ url: server, token }));
  const data = await mkdtemp(join(tmpdir(), 'pellucid-compare-'));
  try {
    const secret = randomUUID();
    const own = await startServer({ ...renderer, ...NO_LIMITS, port: 0, data, token: secret });
    return await work(new PellucidClient({ url: own.url, token: secret })).finally(own.close);
  } finally {
    await rm(data, { recursive: true, force: true });
  }
}
