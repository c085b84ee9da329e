import type { PellucidClient } from '@pellucid/client';
import {
  castRay,
  firstOfEachPart,
  type Hit,
  inSpace,
  isSameSpot,
  type Point,
  pivotOn,
  RAY_OPACITY,
  spaceOf,
} from '@pellucid/client/orbit';
import type { UpAxis } from '@pellucid/core/protocol';
import { useRef, useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';
import type { View, ViewRequest } from '../model/view.ts';
import { resolveStyles, rulesOf } from '../parts/styles.ts';
import type { PartTree } from '../parts/tree.ts';
import { CHANGES, type Click, TOOLS, type ToolId } from './tools.ts';
import type { ViewActions } from './use-view.ts';

/** What lies under the last click, for as long as its outcome stands. */
export interface Ray {
  hits: Hit[];
  index: number;
  choose(index: number): void;
}

export type Pointer = ReturnType<typeof usePointer>;

interface Options {
  client: PellucidClient;
  view: View;
  up: UpAxis;
  actions: ViewActions;
  tree: PartTree | undefined;
}

interface Done extends Click {
  tool: keyof typeof TOOLS;
  spot: Point;
  before: View;
  after: View;
}

const placeOf = ({ camera, sections, explode, up, width, height }: ViewRequest) =>
  JSON.stringify([camera, sections, explode, up, width, height]);

const isSamePlace = ({ spot, request }: Done, other: Point, now: ViewRequest) =>
  isSameSpot(spot, other, now) && placeOf(request) === placeOf(now);

/** Of the surfaces under a pixel, the one that the eye takes for it: a lit part in a ghost, say. */
function mostVisible(hits: Hit[], view: View, tree: PartTree | undefined): number {
  const styles = tree && resolveStyles(tree, rulesOf(view));
  let light = 1;
  const shares = hits.map(({ partId, alpha }) => {
    const share = light * (alpha / RAY_OPACITY) * (styles?.[partId]?.opacity ?? view.opacity);
    light -= share;
    return share;
  });
  return shares.indexOf(Math.max(...shares));
}

/** Turns clicks on the picture into what the chosen tool does. Clicking again goes one deeper. */
export function usePointer(options: Options) {
  const [tool, setTool] = useState<ToolId>('select');
  const [working, setWorking] = useState(0);
  const [error, setError] = useState<string>();
  const latest = useRef(options);
  latest.current = options;
  const done = useRef<Done>(undefined);
  const queue = useRef(Promise.resolve());

  /** One at a time, as the second point of a distance needs the first. */
  function inTurn(work: () => Promise<void>) {
    setWorking((count) => count + 1);
    setError(undefined);
    queue.current = queue.current
      .then(work)
      .catch((cause) => setError(messageOf(cause)))
      .finally(() => setWorking((count) => count - 1));
  }

  /** The last click, unless what it did has been changed or undone since. */
  function standing(view: View): Done | undefined {
    const last = done.current;
    if (last?.tool !== tool || last.after.scene !== view.scene) return undefined;
    const fields = [...CHANGES[last.tool], 'styles' as const];
    return fields.every((field) => last.after[field] === view[field]) ? last : undefined;
  }

  async function cast(request: ViewRequest, spot: Point) {
    const { client, up } = options;
    const { hits, placed } = await castRay(client, request, spot);
    return { client, request, hits, space: spaceOf(request.camera, placed, request, up) };
  }

  async function apply(click: Omit<Done, 'after'>) {
    const { actions } = latest.current;
    // A surface that the tool refuses still counts as reached, so that the next click goes past it.
    const after = await Promise.resolve(TOOLS[click.tool](click.before, click)).catch((cause) => {
      setError(messageOf(cause));
      return click.before;
    });
    if (actions.now().scene !== after.scene) return;
    done.current = { ...click, after };
    // Only what the tool changed: the camera may have moved on meanwhile.
    const fields = CHANGES[click.tool].map((field) => [field, after[field]]);
    actions.change(Object.fromEntries(fields));
    if (click.tool === 'face') setTool('select');
  }

  function onTap(request: ViewRequest, spot: Point) {
    if (tool === 'inspect') return;
    inTurn(async () => {
      const { actions, tree } = latest.current;
      const last = standing(actions.now());
      if (last && isSamePlace(last, spot, request)) {
        return apply({ ...last, index: (last.index + 1) % last.hits.length });
      }
      const found = await cast(request, spot);
      const before = actions.now();
      if (before.scene !== request.scene) return;
      if (found.hits.length === 0) {
        if (tool !== 'select') throw new Error('There is no surface there. Click on the model.');
        if (before.selection) actions.change({ selection: undefined });
        return;
      }
      const hits = tool === 'select' ? firstOfEachPart(found.hits) : found.hits;
      const index = tool === 'select' ? 0 : mostVisible(hits, before, tree);
      return apply({ ...found, tool, spot, before, hits, index });
    });
  }

  function onDoubleTap(request: ViewRequest, spot: Point) {
    inTurn(async () => {
      const { hits, space } = await cast(request, spot);
      const { actions, tree } = latest.current;
      const view = actions.now();
      if (hits.length === 0 || view.scene !== request.scene) return;
      const pivot = inSpace(hits[mostVisible(hits, view, tree)].drawnAt, space);
      actions.change({ camera: pivotOn(view.camera, request, pivot) });
    });
  }

  const last = standing(options.view);
  const taken = last?.after === last?.before ? undefined : last;
  const ray: Ray | undefined = taken && {
    hits: taken.hits,
    index: taken.index,
    choose: (index) => inTurn(() => apply({ ...taken, index })),
  };
  const dismissError = () => setError(undefined);
  return { tool, setTool, ray, busy: working > 0, error, dismissError, onTap, onDoubleTap };
}
