import type { PellucidClient } from '@pellucid/client';
import type { PixelRequest, PixelResult } from '@pellucid/core/protocol';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';

/** A request must stand this long before it is sent, so that a drag does not send one a frame. */
const SETTLE_MS = 60;

/** Looks up a pixel. The last answer stays, marked `busy`, until the next one replaces it. */
export function usePixel(client: PellucidClient, request: PixelRequest) {
  const key = JSON.stringify(request);
  const [answer, setAnswer] = useState<{ key?: string; result?: PixelResult; error?: string }>({});

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const ask = () =>
      client.pixel(JSON.parse(key), { signal }).then(
        (result) => signal.aborted || setAnswer({ key, result }),
        (cause) => signal.aborted || setAnswer({ key, error: messageOf(cause) }),
      );
    const timer = setTimeout(ask, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [client, key]);

  return { result: answer.result, error: answer.error, busy: answer.key !== key };
}
