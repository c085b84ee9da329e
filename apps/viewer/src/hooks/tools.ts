// What a click on the picture does, for each tool that works on a surface under it.
import type { PellucidClient } from '@pellucid/client';
import { addScaled, type Hit, inSpace, type Space, subtract } from '@pellucid/client/orbit';
import type { Vec3 } from '@pellucid/core/protocol';
import { towardCamera, withSection } from '../cut/planes.ts';
import { type End, type Measurement, poseOf } from '../measure/measurement.ts';
import { wallAt } from '../measure/thickness.ts';
import type { View, ViewRequest } from '../model/view.ts';

/** The surfaces under a click, and which of them is meant. */
export interface Click {
  client: PellucidClient;
  request: ViewRequest;
  space: Space;
  hits: Hit[];
  index: number;
}

/** Gives the view that follows from `view`, which is the one before any click at this place. */
type Tool = (view: View, click: Click) => View | Promise<View>;

/** A cut exactly in a face would cut nothing, so it starts this share of the radius inside. */
const CUT_DEPTH = 0.005;

function endAt({ hits, index, space }: Click, position: Vec3 = hits[index].position): End {
  const hit = hits[index];
  const drawnAt = addScaled(hit.drawnAt, subtract(position, hit.position), 1);
  return { part: hit.part, position, mark: inSpace(drawnAt, space) };
}

const finished = ({ measurements }: View) => measurements.filter(({ ends }) => ends.length === 2);

export const TOOLS = {
  select: (view, { hits, index }) => ({
    ...view,
    selection: { ids: [hits[index].partId], before: hits.slice(0, index).map((hit) => hit.partId) },
  }),

  face(view, { hits, index, space }) {
    const normal = towardCamera(hits[index].normal, view.camera, space.up);
    const point = addScaled(hits[index].drawnAt, normal, -CUT_DEPTH * space.radius);
    return withSection(view, { point, normal });
  },

  distance(view, click) {
    const pose = poseOf(view);
    const begun = view.measurements.find((each) => each.ends.length === 1 && each.pose === pose);
    const added: Measurement = {
      kind: 'distance',
      ends: [...(begun?.ends ?? []), endAt(click)],
      pose,
    };
    return { ...view, measurements: [...finished(view), added] };
  },

  async thickness(view, click) {
    const hit = click.hits[click.index];
    const wall = await wallAt(click.client, click.request, hit, click.space.radius);
    if (!wall)
      throw new Error(
        `${hit.part || 'This part'} has no other side here: it is not solid. Click again for what lies behind it.`,
      );
    const ends = wall.map((position) => endAt(click, position));
    const added: Measurement = { kind: 'thickness', ends, pose: poseOf(view) };
    return { ...view, measurements: [...finished(view), added] };
  },
} satisfies Record<string, Tool>;

/** The fields of a view that each tool sets. */
export const CHANGES: Record<keyof typeof TOOLS, (keyof View)[]> = {
  select: ['selection'],
  face: ['sections', 'opacity', 'selection'],
  distance: ['measurements'],
  thickness: ['measurements'],
};

/** `inspect` works on a pixel, not on a surface. */
export type ToolId = keyof typeof TOOLS | 'inspect';
