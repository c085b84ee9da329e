import { type OrbitChange, reset } from '@pellucid/client/orbit';
import { openingOpacity } from '@pellucid/client/picture';
import type { SceneInfo } from '@pellucid/core/protocol';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Display } from '../model/display.ts';
import { DEFAULT_VIEW, type View } from '../model/view.ts';
import { isViewHash, parseViewHash, viewHash } from '../model/view-link.ts';

export interface ViewActions {
  openScene(scene: SceneInfo): void;
  change(change: Partial<View>): void;
  changeCamera(change: OrbitChange): void;
  changeDisplay(change: Partial<Display>): void;
  dismissBrokenLink(): void;
}

const STORAGE_KEY = 'pellucid-view';

function opening(scene: SceneInfo) {
  const up = scene.up === 'z' ? scene.up : undefined;
  return { scene: scene.id, opacity: openingOpacity(scene), up };
}

/** The view, which a link can set, and which the tab keeps over a reload or a token prompt. */
export function useView(firstScene: SceneInfo) {
  const [view, setView] = useState<View>(
    () =>
      parseViewHash(sessionStorage.getItem(STORAGE_KEY) ?? '') ?? {
        ...DEFAULT_VIEW,
        ...opening(firstScene),
      },
  );
  const [brokenLink, setBrokenLink] = useState(false);
  useLayoutEffect(() => sessionStorage.setItem(STORAGE_KEY, viewHash(view)), [view]);

  useLayoutEffect(() => {
    function followLink() {
      if (!isViewHash(location.hash)) return;
      const linked = parseViewHash(location.hash);
      if (linked) setView(linked);
      setBrokenLink(!linked);
      // Or a reload would undo whatever has been changed since.
      history.replaceState(null, '', location.pathname + location.search);
    }
    followLink();
    addEventListener('hashchange', followLink);
    return () => removeEventListener('hashchange', followLink);
  }, []);

  const actions = useMemo<ViewActions>(
    () => ({
      openScene: (scene) =>
        setView((old) => ({ ...old, ...opening(scene), camera: reset(old.camera) })),
      change: (change) => setView((old) => ({ ...old, ...change })),
      changeCamera: (change) => setView((old) => ({ ...old, camera: change(old.camera) })),
      changeDisplay: (change) =>
        setView((old) => ({ ...old, display: { ...old.display, ...change } })),
      dismissBrokenLink: () => setBrokenLink(false),
    }),
    [],
  );
  return { view, actions, brokenLink };
}
