import { PellucidError } from '../../protocol/index.ts';
import { srgbToLinear } from '../color.ts';
import { indicesOf, pointsOf } from '../instances.ts';
import { normaliseAt } from '../normals.ts';
import type { Part, Scene } from '../scene.ts';
import { type Coat, splitVertices, withCoats } from './coats.ts';

/** The cosine of the sharpest bend over which colours still run into each other: 45°. */
const SMOOTH = Math.SQRT1_2;
const SHARED = -1;

/** A unit vector for each segment, or zero. */
function directionsOf(scene: Scene, part: Part): Float32Array {
  const { mesh } = part;
  const transform = part.transform?.slice().fill(0, 12, 15) ?? null;
  const [points, indices] = [pointsOf(scene, { mesh, transform }), indicesOf(scene, mesh)];
  const directions = new Float32Array(indices.length);
  for (let at = 0; at < indices.length; at += 3) {
    const from = 3 * (indices[at] - mesh.firstVertex);
    const to = 3 * (indices[at + 1] - mesh.firstVertex);
    for (let i = 0; i < 3; i++) directions[at + i] = points[to + i] - points[from + i];
    normaliseAt(directions, at);
  }
  return directions;
}

/** For each vertex, 1 if segments meet there at a sharp angle. */
function cornersOf(scene: Scene, { mesh }: Part, directions: Float32Array): Uint8Array {
  const indices = indicesOf(scene, mesh);
  const first = new Int32Array(mesh.vertexCount).fill(-1);
  const corners = new Uint8Array(mesh.vertexCount);
  for (let at = 0; at < indices.length; at += 3) {
    if (!directions[at] && !directions[at + 1] && !directions[at + 2]) continue;
    for (let end = 0; end < 2; end++) {
      const vertex = indices[at + end] - mesh.firstVertex;
      if (first[vertex] < 0) first[vertex] = at;
      let cosine = 0;
      for (let i = 0; i < 3; i++) cosine += directions[at + i] * directions[first[vertex] + i];
      if (Math.abs(cosine) < SMOOTH) corners[vertex] = 1;
    }
  }
  return corners;
}

function coatOf(scene: Scene, part: Part): Coat {
  const { mesh } = part;
  const directions = directionsOf(scene, part);
  const corners = cornersOf(scene, part, directions);
  const split = corners.includes(1)
    ? splitVertices(scene, mesh, (vertex, segment) => (corners[vertex] ? segment : SHARED))
    : undefined;
  const indices = split?.indices ?? indicesOf(scene, mesh);
  const firstVertex = split ? 0 : mesh.firstVertex;
  const colors = new Float32Array(3 * (split?.sources.length ?? mesh.vertexCount));
  for (let at = 0; at < indices.length; at += 3) {
    for (let end = 0; end < 2; end++) {
      const to = 3 * (indices[at + end] - firstVertex);
      for (let i = 0; i < 3; i++) colors[to + i] += Math.abs(directions[at + i]);
    }
  }
  for (let at = 0; at < colors.length; at += 3) normaliseAt(colors, at);
  for (let i = 0; i < colors.length; i++) colors[i] = srgbToLinear(colors[i]);
  return { split, colors };
}

/** Lines along the model's x are red, along y green and along z blue, as in tractography. */
export function byDirection(scene: Scene): Scene {
  const made = new Map<string, Coat>();
  const coats = scene.parts.map((part) => {
    if (part.mesh.kind !== 'segments') return undefined;
    // Instances that are turned alike share their colours.
    const key = `${part.mesh.firstTriangle} ${part.transform?.subarray(0, 12)}`;
    if (!made.has(key)) made.set(key, coatOf(scene, part));
    return made.get(key);
  });
  if (made.size > 0) return withCoats(scene, coats);
  throw new PellucidError(
    'invalid-request',
    'colorBy: "direction" is of lines, and the scene has none',
  );
}
