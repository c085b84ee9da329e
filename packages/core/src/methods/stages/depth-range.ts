import { z } from 'zod';
import { areaOf } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Vec3 } from '../../protocol/index.ts';
import { pointsOf } from '../../scene/instances.ts';
import type { Scene } from '../../scene/scene.ts';

export const depthRangeSchema = z.enum(['exact', 'box', 'hull']);

export const DEPTH_RANGE_HELP =
  "Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull.";

export const DEPTH_RANGE_DEPARTURE =
  'The box and the hull are met by each ray in a compute pass rather than rasterised, and the hull is that of 128 supporting planes.';

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Directions spread evenly over a hemisphere, by the golden angle. */
function spreadDirections(count: number): Vec3[] {
  return Array.from({ length: count }, (_, i) => {
    const y = (i + 0.5) / count;
    const angle = i * Math.PI * (3 - Math.sqrt(5));
    const across = Math.sqrt(1 - y * y);
    return [across * Math.cos(angle), y, across * Math.sin(angle)];
  });
}

const SOLIDS = {
  box: { normals: AXES, known: new WeakMap<Scene, Float32Array>() },
  hull: { normals: [...AXES, ...spreadDirections(61)], known: new WeakMap<Scene, Float32Array>() },
};

/** The thinnest slab across each normal that holds the scene, as in depth_range/slabs.wesl. */
function fitSlabs(scene: Scene, normals: Vec3[], unit: number): Float32Array {
  const used = new Uint8Array(scene.positions.length / 3);
  for (const vertex of scene.indices) used[vertex] = 1;
  const slabs = normals.map((normal) => ({ normal, low: Infinity, high: -Infinity }));
  for (const part of scene.parts) {
    const points = pointsOf(scene, part);
    const { firstVertex, vertexCount } = part.mesh;
    for (const slab of slabs) {
      const [x, y, z] = slab.normal;
      for (let vertex = 0, at = 0; vertex < vertexCount; vertex++, at += 3) {
        if (!used[firstVertex + vertex]) continue;
        const height = x * points[at] + y * points[at + 1] + z * points[at + 2];
        if (height < slab.low) slab.low = height;
        if (height > slab.high) slab.high = height;
      }
    }
  }
  return Float32Array.from(
    slabs.flatMap(({ normal, low, high }) => [...normal, low * unit, high * unit, 0, 0, 0]),
  );
}

/** Finds each pixel's range of depths, for the shaders that import depth_range/range.wesl. */
export async function findDepthRanges(frame: Frame, kind: z.infer<typeof depthRangeSchema>) {
  const name = 'depth range';
  frame.share('depthRanges', frame.zeroed('depth ranges', 8 * areaOf(frame.whole)));
  if (kind === 'exact') return frame.draw({ name, shader: 'depth_range/exact', shades: false });

  const { normals, known } = SOLIDS[kind];
  const { scene } = frame.shot;
  const fitted = known.get(scene) ?? fitSlabs(scene, normals, frame.scene.unit);
  known.set(scene, fitted);
  const resources = { slabs: frame.upload('slabs', fitted) };
  return frame.compute({ name, shader: 'depth_range/slabs', resources });
}
