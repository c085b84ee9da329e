// What a page without geometry has to ask the server: where a camera stands, and what a ray meets.
import type { PixelLayer, RenderRequest, UpAxis, Vec3 } from '@pellucid/core/protocol';
import type { PellucidClient } from '../client.ts';
import { clamp, HOME_ORBIT, type Orbit, type Point, type Size } from './orbit.ts';
import { orbitOf, type Placement, pointBehind, spaceOf } from './space.ts';

/** As a client writes it, with any field left to its default. */
export type Camera = NonNullable<RenderRequest['camera']>;

export type SizedRequest = Omit<RenderRequest, 'width' | 'height'> & Size;

/** A surface under a pixel. */
export interface Hit extends PixelLayer {
  /** Where it is drawn, which is not its `position` in an exploded view. */
  drawnAt: Vec3;
}

/** A hit's `alpha` is its material's times this. */
export const RAY_OPACITY = 0.5;

/** More layers than anyone steps through. */
const MOST_HITS = 500;

/** A click within this share of the picture's longer side is at the same place. */
const SAME_PLACE = 0.012;

/** Of two places in shares of a picture's sides. */
export function isSameSpot(a: Point, b: Point, { width, height }: Size): boolean {
  const gap = Math.hypot((a.x - b.x) * width, (a.y - b.y) * height);
  return gap <= SAME_PLACE * Math.max(width, height);
}

export const firstOfEachPart = (hits: Hit[]) =>
  hits.filter((hit, index) => hits.findIndex(({ partId }) => partId === hit.partId) === index);

export function pixelAt({ x, y }: Point, { width, height }: Size): Point {
  const within = (share: number, side: number) => clamp(Math.floor(share * side), 0, side - 1);
  return { x: within(x, width), y: within(y, height) };
}

/** Only what decides where surfaces are, with each made a layer so that none hides another. */
export function geometryOf(request: SizedRequest): SizedRequest {
  const { scene, width, height, camera, up, explode, sections, lineWidth, pointSize } = request;
  const { effect } = request;
  const parts = (request.parts ?? []).flatMap(({ match, ids, hide }) =>
    hide === undefined ? [] : { match, ids, hide },
  );
  const carves = (typeof effect === 'object' ? effect.id : effect) === 'csg';
  return {
    ...{ scene, width, height, camera, up, explode, sections, lineWidth, pointSize, parts },
    ...(carves && { effect }),
    opacity: RAY_OPACITY,
    backfaces: 'draw',
  };
}

/** Every surface under a place in the picture, nearest first: those behind opaque ones too. */
export async function castRay(
  client: PellucidClient,
  request: SizedRequest,
  spot: Point,
): Promise<{ hits: Hit[]; placed: Placement }> {
  const { x, y } = pixelAt(spot, request);
  const { layers, camera } = await client.pixel({ ...geometryOf(request), x, y, limit: MOST_HITS });
  const at = (depth: number) => pointBehind(camera, request, { x: x + 0.5, y: y + 0.5 }, depth);
  return { hits: layers.map((layer) => ({ ...layer, drawnAt: at(layer.depth) })), placed: camera };
}

/** The same camera as an orbit, if it takes no knowledge of the scene to say so. */
export function plainOrbit(camera: Camera | undefined): Orbit | undefined {
  if (!camera) return HOME_ORBIT;
  if (typeof camera !== 'object' || 'position' in camera) return undefined;
  const { fit, ...orbit } = camera;
  return fit === 'tight' ? undefined : { ...HOME_ORBIT, ...orbit };
}

/** The orbit that shows what any camera of a request does, so that gestures can go on from there. */
export async function findOrbit(
  client: PellucidClient,
  request: SizedRequest & { camera: Camera },
  up: UpAxis,
  signal?: AbortSignal,
): Promise<Orbit> {
  const place = async (camera: Camera) => {
    const asked = { ...geometryOf(request), effect: undefined, camera, x: 0, y: 0, limit: 0 };
    return (await client.pixel(asked, { signal })).camera;
  };
  // One after the other, so that one of the server's threads answers both.
  const space = spaceOf(HOME_ORBIT, await place(HOME_ORBIT), request, up);
  const orbit = orbitOf(await place(request.camera), space, request);
  if ('position' in request.camera) return orbit;
  const { azimuth = HOME_ORBIT.azimuth, elevation = HOME_ORBIT.elevation } = request.camera;
  return { ...orbit, azimuth, elevation };
}
