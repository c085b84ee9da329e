import type { PellucidClient } from '@pellucid/client';
import { findOrbit, zoom } from '@pellucid/client/orbit';
import type { UpAxis } from '@pellucid/core/protocol';
import { useLayoutEffect } from 'preact/hooks';
import { requestsFor, type Surface, type View } from '../model/view.ts';
import { setOf } from '../parts/styles.ts';
import type { ViewActions } from './use-view.ts';

/** Of a tight fit's zoom: a scene needs some room to turn in, and a part some surroundings. */
const ROOM = { scene: 0.93, parts: 0.6 };

/** Turns a view's `framing` into its camera. */
export function useFraming(
  client: PellucidClient,
  { framing }: View,
  actions: ViewActions,
  up: UpAxis,
  surface: Surface | undefined,
): void {
  useLayoutEffect(() => {
    if (!framing || !surface) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const [shown] = requestsFor(actions.now(), surface);
    const { camera, parts } = framing;
    const alone = parts && { parts: [{ hide: true }, { ...setOf(parts), hide: false }] };
    const room = 'position' in camera ? 1 : ROOM[parts ? 'parts' : 'scene'];
    findOrbit(client, { ...shown, ...alone, camera }, up, signal).then(
      (orbit) => signal.aborted || actions.amend({ camera: zoom(orbit, room), framing: undefined }),
      // The frame that follows meets the same refusal, and shows its cause.
      () => signal.aborted || actions.amend({ framing: undefined }),
    );
    return () => controller.abort();
  }, [client, framing, actions, up, surface]);
}
