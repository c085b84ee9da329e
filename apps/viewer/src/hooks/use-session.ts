import { PellucidClient, ProblemError } from '@pellucid/client';
import type {
  DeviceInfo,
  EffectInfo,
  MethodInfo,
  SceneInfo,
  Session,
} from '@pellucid/core/protocol';
import { useCallback, useEffect, useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';
import { hashField } from '../model/view-link.ts';

/** A server that has let us in, and what it offered when the page loaded. */
export interface Server {
  client: PellucidClient;
  session: Session;
  device: DeviceInfo;
  methods: MethodInfo[];
  effects: EffectInfo[];
  scenes: SceneInfo[];
  /** Whether the user may upload, delete, share and start jobs. */
  canWrite: boolean;
}

type Connection =
  | { state: 'loading' }
  | { state: 'locked'; refused: boolean }
  | { state: 'revoked' }
  | { state: 'failed'; message: string }
  | { state: 'ready'; server: Server };

const TOKEN_KEY = 'pellucid-token';

/** It stays in the address, so that a bookmark works and the tab's own token is not replaced. */
export const shareToken = () => hashField(location.hash, 'share');

function isUnauthorized(error: unknown): boolean {
  return error instanceof ProblemError && error.problem.status === 401;
}

const refusal = (refused: boolean): Connection =>
  shareToken() === undefined ? { state: 'locked', refused } : { state: 'revoked' };

async function open(token: string | undefined): Promise<Connection> {
  const client = new PellucidClient({ url: new URL('.', location.href), token });
  try {
    const [session, device, methods, effects, scenes] = await Promise.all([
      client.session(),
      client.device(),
      client.methods(),
      client.effects(),
      client.scenes(),
    ]);
    if (scenes.length === 0) return { state: 'revoked' };
    const canWrite = session.role === 'admin' || session.role === 'write';
    return {
      state: 'ready',
      server: { client, session, device, methods, effects, scenes, canWrite },
    };
  } catch (error) {
    if (isUnauthorized(error)) return refusal(token !== undefined);
    const refused = error instanceof ProblemError && error.problem.status === 403;
    if (refused && token !== undefined) return refusal(true);
    return { state: 'failed', message: messageOf(error) };
  }
}

/** Connects to the server that served the page. A token is kept until the tab is closed. */
export function useSession() {
  const [connection, setConnection] = useState<Connection>({ state: 'loading' });

  const connect = useCallback(async (token?: string) => {
    if (token) sessionStorage.setItem(TOKEN_KEY, token);
    setConnection(await open(shareToken() ?? sessionStorage.getItem(TOKEN_KEY) ?? undefined));
  }, []);

  /** A browser is not told why a WebSocket was refused, so a REST call has to find out. */
  const checkAccess = useCallback(async (client: PellucidClient) => {
    const locked = await client.session().then(() => false, isUnauthorized);
    if (locked) setConnection(refusal(false));
  }, []);

  useEffect(() => {
    void connect();
    const opened = shareToken();
    const follow = () => shareToken() === opened || location.reload();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, [connect]);
  return { connection, connect, checkAccess };
}
