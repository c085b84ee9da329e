import { mat4d, vec3d } from 'wgpu-matrix';
import type { Mesh } from '../../scene/build-scene.ts';
import type { Matrix } from '../../scene/transform.ts';
import { mix } from './indexing.ts';

/** Of a mesh's size: far below what a float32 can tell. */
const TOLERANCE = 1e-9;
/** The shapes tried for one mesh. The bound keeps time linear. */
const MOST_TRIED = 8;

interface Original {
  mesh: Mesh;
  /** Three vertices that are far apart. */
  marks: number[];
  size: number;
}

const pointOf = ({ positions }: Mesh, vertex: number) =>
  [0, 1, 2].map((i) => positions[vertex * 3 + i]);

function originalOf(mesh: Mesh): Original {
  const origin = pointOf(mesh, 0);
  const farthest = (distanceOf: (offset: Float64Array) => number) => {
    let best = { vertex: 0, distance: 0 };
    for (let vertex = 1; vertex < mesh.positions.length / 3; vertex++) {
      const distance = distanceOf(vec3d.subtract(pointOf(mesh, vertex), origin));
      if (distance > best.distance) best = { vertex, distance };
    }
    return best;
  };
  const second = farthest(vec3d.length);
  const axis = vec3d.subtract(pointOf(mesh, second.vertex), origin);
  const third = farthest((offset) => vec3d.length(vec3d.cross(axis, offset)));
  return { mesh, marks: [0, second.vertex, third.vertex], size: second.distance };
}

/** The rigid frame that three vertices span. */
function frameOf(mesh: Mesh, marks: number[]): Matrix {
  const [a, b, c] = marks.map((vertex) => pointOf(mesh, vertex));
  const unit = (vector: Float64Array) => vec3d.divScalar(vector, vec3d.length(vector));
  const x = unit(vec3d.subtract(b, a));
  const z = unit(vec3d.cross(x, vec3d.subtract(c, a)));
  return Float64Array.of(...x, 0, ...vec3d.cross(z, x), 0, ...z, 0, ...a, 1);
}

function areEqual(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** The rigid motion that makes `copy` of an original, if there is one. */
function motionTo(copy: Mesh, { mesh, marks, size }: Original): Matrix | undefined {
  if (!areEqual(mesh.indices, copy.indices) || !areEqual(mesh.colors, copy.colors))
    return undefined;
  const m: Matrix = mat4d.multiply(frameOf(copy, marks), mat4d.inverse(frameOf(mesh, marks)));
  const from = mesh.positions;
  for (let at = 0; at < from.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      const moved = m[i] * from[at] + m[4 + i] * from[at + 1] + m[8 + i] * from[at + 2] + m[12 + i];
      if (!(Math.abs(moved - copy.positions[at + i]) <= size * TOLERANCE)) return undefined;
    }
  }
  return m;
}

/** Makes instances again of meshes that a library has placed: those that are one shape, moved. */
export function shareCongruent(meshes: Mesh[]): Mesh[] {
  const alike = new Map<string, Original[]>();
  return meshes.map((mesh) => {
    let hash = 0;
    for (let i = 0; i < mesh.indices.length; i++) hash = mix(hash, mesh.indices[i]);
    const key = `${mesh.positions.length} ${hash}`;
    const originals = alike.get(key) ?? [];
    for (const original of originals) {
      const transform = motionTo(mesh, original);
      const { positions, normals, indices, colors } = original.mesh;
      if (transform) return { ...mesh, positions, normals, indices, colors, transform };
    }
    alike.set(key, [originalOf(mesh), ...originals.slice(0, MOST_TRIED - 1)]);
    return { ...mesh, transform: mat4d.identity() };
  });
}
