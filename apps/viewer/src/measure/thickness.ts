import type { PellucidClient } from '@pellucid/client';
import {
  addScaled,
  cross,
  dot,
  geometryOf,
  type Hit,
  normalize,
  type SizedRequest,
  subtract,
} from '@pellucid/client/orbit';
import type { PixelLayer, Vec3 } from '@pellucid/core/protocol';

/** A ray is the middle pixel of a picture this wide, which sees `RAY_FIELD` of the scene's radius. */
const RAY_PIXELS = 255;
const RAY_FIELD = 0.02;
/** Surfaces nearer together than this share of the radius are one. */
const TOUCHING = 1e-4;

/** A surface on a line, and how far along the line it is. */
type Crossing = PixelLayer & { at: number };

function perpendicularTo(direction: Vec3): Vec3 {
  return normalize(cross(direction, Math.abs(direction[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
}

/**
 * The two sides of the wall at a surface: it, and the next of the same part along its normal, so
 * the direction of view does not matter. On the fill of a cut, the sides of the wall that was cut.
 * Undefined where the part has no other side.
 */
export async function wallAt(
  client: PellucidClient,
  request: SizedRequest,
  hit: Hit,
  radius: number,
): Promise<[Vec3, Vec3] | undefined> {
  const slack = TOUCHING * radius;

  /** Where the line through the hit meets the whole part, in its own place. */
  async function crossings(direction: Vec3): Promise<Crossing[]> {
    const middle = (RAY_PIXELS - 1) / 2;
    const { layers } = await client.pixel({
      ...geometryOf(request),
      ...{ width: RAY_PIXELS, height: RAY_PIXELS, x: middle, y: middle },
      ...{ explode: undefined, sections: undefined },
      camera: {
        position: addScaled(hit.position, direction, -2.5 * radius),
        target: hit.position,
        up: perpendicularTo(direction),
        orthoHeight: RAY_FIELD * radius,
      },
      parts: [{ hide: true }, { ids: [hit.partId], hide: false }],
    });
    return layers.map((layer) => ({
      ...layer,
      at: dot(subtract(layer.position, hit.position), direction),
    }));
  }

  if (hit.kind !== 'cap') {
    const line = await crossings(hit.normal);
    const [behind, ahead] = [
      line.findLast(({ at }) => at < -slack),
      line.find(({ at }) => at > slack),
    ];
    // A line enters a part by a face that looks at it. A part that is inside out has only the other way.
    const here = line.find(({ at }) => Math.abs(at) <= slack);
    const other = here?.facing === 'front' ? (ahead ?? behind) : (behind ?? ahead);
    return other && [hit.position, addScaled(hit.position, hit.normal, other.at)];
  }

  // The wall's own direction is that of the nearest face that the cut's plane meets.
  const first = perpendicularTo(hit.normal);
  const around = [...(await crossings(first)), ...(await crossings(cross(hit.normal, first)))];
  const [nearest] = around.toSorted((a, b) => Math.abs(a.at) - Math.abs(b.at));
  if (!nearest) return undefined;
  const line = await crossings(nearest.normal);
  const [from, to] = [line.findLast(({ at }) => at <= 0), line.find(({ at }) => at > 0)];
  return from && to && [from.position, to.position];
}
