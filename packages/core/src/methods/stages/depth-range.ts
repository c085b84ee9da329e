import { z } from 'zod';
import { areaOf } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import { BLEND_MAX, ZERO } from '../../frame/passes.ts';
import type { Vec3 } from '../../protocol/index.ts';
import { pointsOf } from '../../scene/instances.ts';
import type { Scene } from '../../scene/scene.ts';

export const depthRangeSchema = z.enum(['exact', 'box', 'hull']);

export const DEPTH_RANGE_HELP =
  "Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull.";

export const DEPTH_RANGE_DEPARTURE =
  'The box and the hull are met by each ray in a compute pass rather than rasterised, and the hull is that of 128 supporting planes.';

const RANGE_BYTES = 8;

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

/** A geometry pass, which blends the ends of each range or else finds them with atomics. */
async function findExactRanges(frame: Frame, name: string): Promise<void> {
  const target = frame.blendsFloats && frame.target('extremes', 'rg32float');
  const ends = target || frame.zeroed('extremes', RANGE_BYTES * areaOf(frame.whole));
  const pass = { name, conditions: { ATOMICS: !target }, resources: { ends } };
  const colors = target ? [{ target, clear: ZERO, blend: BLEND_MAX }] : [];
  await frame.draw({ ...pass, shader: 'depth_range/exact', shades: false, colors });
  await frame.compute({ ...pass, shader: 'depth_range/collect' });
}

/** Finds each pixel's range of depths, for the shaders that import depth_range/range.wesl. */
export async function findDepthRanges(frame: Frame, kind: z.infer<typeof depthRangeSchema>) {
  const name = 'depth range';
  const ranges = frame.array('depth ranges', 'rgba16uint', areaOf(frame.whole));
  frame.needs.declare('depth ranges', RANGE_BYTES * areaOf(frame.whole));
  frame.share('depthRanges', ranges);
  frame.share('newRanges', ranges);
  if (kind === 'exact') return findExactRanges(frame, name);

  const { normals, known } = SOLIDS[kind];
  const { scene } = frame.shot;
  const fitted = known.get(scene) ?? fitSlabs(scene, normals, frame.scene.unit);
  known.set(scene, fitted);
  const resources = { slabs: frame.upload('slabs', fitted) };
  return frame.compute({ name, shader: 'depth_range/slabs', resources });
}
