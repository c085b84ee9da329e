import type { PellucidClient } from '@pellucid/client';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';
import { buildTree, type PartTree } from './tree.ts';

export interface Parts {
  tree?: PartTree;
  error?: string;
  retry(): void;
}

/** A scene's parts, fetched once it is `wanted`, so that they do not hold up its first picture. */
export function useParts(client: PellucidClient, scene: string, wanted: boolean): Parts {
  const [answer, setAnswer] = useState<{ scene: string; tree?: PartTree; error?: string }>();
  const [asked, setAsked] = useState<{ scene: string }>();
  useEffect(() => {
    if (wanted) setAsked((old) => (old?.scene === scene ? old : { scene }));
  }, [scene, wanted]);

  useEffect(() => {
    if (!asked) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    setAnswer(undefined);
    client.parts(asked.scene, { signal }).then(
      (parts) => signal.aborted || setAnswer({ ...asked, tree: buildTree(parts) }),
      (cause) => signal.aborted || setAnswer({ ...asked, error: messageOf(cause) }),
    );
    return () => controller.abort();
  }, [client, asked]);

  return { ...(answer?.scene === scene && answer), retry: () => setAsked({ scene }) };
}
