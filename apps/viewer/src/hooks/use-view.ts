import type { OrbitChange } from '@pellucid/client/orbit';
import type { SceneInfo } from '@pellucid/core/protocol';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Display } from '../model/display.ts';
import { begin, type History, record, redo, undo } from '../model/history.ts';
import { openingView } from '../model/opening.ts';
import type { View } from '../model/view.ts';
import { hashField, parseViewHash, viewHash } from '../model/view-link.ts';

/** Changes that name the same `gesture`, and come close together, are undone as one. */
export interface ViewActions {
  /** The view at this moment, for code that has waited since the page was drawn. */
  now(): View;
  openScene(scene: SceneInfo): void;
  update(change: (view: View) => View, gesture?: string): void;
  /** Completes the last change, and so is no step of its own. */
  amend(change: Partial<View>): void;
  change(change: Partial<View>, gesture?: string): void;
  changeCamera(change: OrbitChange): void;
  changeDisplay(change: Partial<Display>): void;
  undo(): void;
  redo(): void;
  dismissBrokenLink(): void;
}

/** The view with its history. A link can set it, and the tab keeps it under `storageKey`. */
export function useView(first: () => View, storageKey: string) {
  const [steps, setSteps] = useState(() =>
    begin(parseViewHash(sessionStorage.getItem(storageKey) ?? '') ?? first()),
  );
  const latest = useRef(steps);
  const [brokenLink, setBrokenLink] = useState(false);

  const { actions, start } = useMemo(() => {
    function step(change: (old: History<View>) => History<View>) {
      latest.current = change(latest.current);
      setSteps(latest.current);
    }
    const start = (view: View) => step(() => begin(view));
    const update: ViewActions['update'] = (change, name) =>
      step((old) =>
        record(old, change(old.now), name ? { name, atMs: performance.now() } : undefined),
      );
    const actions: ViewActions = {
      now: () => latest.current.now,
      openScene: (scene) => start(openingView(scene, latest.current.now)),
      update,
      amend: (change) => step((old) => ({ ...old, now: { ...old.now, ...change } })),
      change: (change, gesture) => update((old) => ({ ...old, ...change }), gesture),
      changeCamera: (change) =>
        update((old) => (old.framing ? old : { ...old, camera: change(old.camera) }), 'camera'),
      changeDisplay: (change) =>
        update((old) => ({ ...old, display: { ...old.display, ...change } })),
      undo: () => step(undo),
      redo: () => step(redo),
      dismissBrokenLink: () => setBrokenLink(false),
    };
    return { actions, start };
  }, []);

  useLayoutEffect(() => {
    const keep = () => sessionStorage.setItem(storageKey, viewHash(latest.current.now));
    function followLink() {
      if (hashField(location.hash, 'view') === undefined) return;
      const linked = parseViewHash(location.hash);
      if (linked) start(linked);
      setBrokenLink(!linked);
      // Or a reload would undo whatever has been changed since.
      const share = hashField(location.hash, 'share');
      const hash = share === undefined ? '' : `#share=${share}`;
      history.replaceState(null, '', location.pathname + location.search + hash);
    }
    followLink();
    const listening = new AbortController();
    addEventListener('hashchange', followLink, listening);
    // A view may name thousands of parts, which is too much to write at each step of a drag.
    addEventListener('pagehide', keep, listening);
    document.addEventListener('visibilitychange', keep, listening);
    return () => {
      listening.abort();
      keep();
    };
  }, [storageKey, start]);

  const can = { undo: steps.past.length > 0, redo: steps.future.length > 0 };
  return { view: steps.now, actions, can, brokenLink };
}
