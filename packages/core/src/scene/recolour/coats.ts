import { indicesOf } from '../instances.ts';
import {
  createMaterial,
  type Material,
  type Scene,
  type StoredMesh,
  type Texture,
} from '../scene.ts';
import { baseOf } from '../shading.ts';

/** A mesh's primitives over other vertices. All count from the mesh's first. */
export interface Split {
  /** For each new vertex, the one that it copies. */
  sources: Uint32Array;
  /** Three for each primitive. */
  indices: Uint32Array;
}

/** New colours for a mesh, in place of its own and its material's. Its alpha stays. */
export interface Coat {
  /** Without it, the mesh keeps its vertices. */
  split?: Split;
  /** Linear RGB for each vertex. */
  colors?: Float32Array;
  /** A place in the texture for each vertex. */
  uvs?: Float32Array;
}

/**
 * Gives corners vertices of their own where their keys differ. Corners in a row with one key still
 * share theirs, so a polyline stays joined. Also gives each new vertex's key.
 */
export function splitVertices(
  scene: Scene,
  mesh: StoredMesh,
  keyOf: (vertex: number, primitive: number) => number,
): Split & { keys: Float64Array } {
  const old = indicesOf(scene, mesh);
  const [indices, sources] = [new Uint32Array(old.length), new Uint32Array(old.length)];
  const keys = new Float64Array(old.length);
  const latest = new Int32Array(mesh.vertexCount).fill(-1);
  let count = 0;
  for (let corner = 0; corner < old.length; corner++) {
    const vertex = old[corner] - mesh.firstVertex;
    const key = keyOf(vertex, Math.floor(corner / 3));
    if (latest[vertex] < 0 || !Object.is(keys[latest[vertex]], key)) {
      sources[count] = vertex;
      keys[count] = key;
      latest[vertex] = count++;
    }
    indices[corner] = latest[vertex];
  }
  return { indices, sources: sources.subarray(0, count), keys: keys.subarray(0, count) };
}

/** A mesh of the new scene. */
interface Entry {
  from: StoredMesh;
  to: StoredMesh;
  coat: Coat | undefined;
}

/** One for each coat, and for each mesh that goes without, in the order of the old meshes. */
function entriesOf(scene: Scene, coats: (Coat | undefined)[]): Map<Coat | StoredMesh, Entry> {
  const worn = new Map(scene.meshes.map((mesh) => [mesh, new Set<Coat | undefined>()]));
  for (const [i, { mesh }] of scene.parts.entries()) worn.get(mesh)?.add(coats[i]);
  const entries = new Map<Coat | StoredMesh, Entry>();
  let [firstVertex, firstTriangle] = [0, 0];
  for (const [from, own] of worn) {
    for (const coat of own) {
      const vertexCount = coat?.split?.sources.length ?? from.vertexCount;
      const to = { ...from, arrays: [], firstVertex, vertexCount, firstTriangle };
      entries.set(coat ?? from, { from, to, coat });
      firstVertex += vertexCount;
      firstTriangle += from.triangleCount;
    }
  }
  return entries;
}

function copyRows(values: Float32Array, width: number, entries: Entry[]): Float32Array {
  const rows = entries.reduce((sum, { to }) => sum + to.vertexCount, 0);
  const copy = new Float32Array(rows * width);
  for (const { from, to, coat } of entries) {
    const [start, into] = [from.firstVertex * width, to.firstVertex * width];
    const sources = coat?.split?.sources;
    if (!sources) copy.set(values.subarray(start, start + from.vertexCount * width), into);
    for (let row = 0; sources && row < sources.length; row++) {
      for (let i = 0; i < width; i++) {
        copy[into + row * width + i] = values[start + sources[row] * width + i];
      }
    }
  }
  return copy;
}

/** The scene's own arrays, unless a vertex has moved. */
function shapeOf(scene: Scene, entries: Entry[]): Pick<Scene, 'positions' | 'normals' | 'indices'> {
  const { positions, normals } = scene;
  if (entries.length === scene.meshes.length && !entries.some(({ coat }) => coat?.split)) {
    return { positions, normals, indices: scene.indices };
  }
  const indices = new Uint32Array(entries.reduce((sum, { to }) => sum + 3 * to.triangleCount, 0));
  for (const { from, to, coat } of entries) {
    const own = coat?.split?.indices ?? indicesOf(scene, from);
    const shift = to.firstVertex - (coat?.split ? 0 : from.firstVertex);
    for (let i = 0; i < own.length; i++) indices[3 * to.firstTriangle + i] = own[i] + shift;
  }
  return {
    positions: copyRows(positions, 3, entries),
    normals: copyRows(normals, 3, entries),
    indices,
  };
}

function paintOf(scene: Scene, entries: Entry[]): Pick<Scene, 'colors' | 'uvs'> {
  const rows = entries.reduce((sum, { to }) => sum + to.vertexCount, 0);
  const copy = (name: 'colors' | 'uvs', blank: number) => {
    const values = scene[name];
    if (values) return copyRows(values, 4, entries);
    return entries.some(({ coat }) => coat?.[name]) ? new Float32Array(rows * 4).fill(blank) : null;
  };
  const [colors, uvs] = [copy('colors', 1), copy('uvs', 0)];
  for (const { to, coat } of entries) {
    for (let row = 0; coat && row < to.vertexCount; row++) {
      const at = (to.firstVertex + row) * 4;
      for (let i = 0; colors && i < 3; i++) colors[at + i] = coat.colors?.[row * 3 + i] ?? 1;
      for (let i = 0; uvs && coat.uvs && i < 2; i++) uvs[at + i] = coat.uvs[row * 2 + i];
    }
  }
  return { colors, uvs };
}

/** The scene with a coat on some of its parts. Parts that share a coat must share their mesh. */
export function withCoats(
  scene: Scene,
  coats: (Coat | undefined)[],
  colorTexture: Texture | null = null,
): Scene {
  const entries = entriesOf(scene, coats);
  const materials = new Map<Material, Material>();
  const blank = (own: Material) => {
    const { color, alphaCutoff, doubleSided, unlit } = own;
    // Glass stays as faint as it is under `lit`.
    const { cover } = baseOf(own, 'lit');
    const alphaMode = cover < 1 ? 'blend' : own.alphaMode;
    const alpha = cover < 1 && own.alphaMode !== 'blend' ? cover : color[3] * cover;
    const kept = { alphaMode, alphaCutoff, doubleSided, unlit };
    const material =
      materials.get(own) ?? createMaterial({ ...kept, color: [1, 1, 1, alpha], colorTexture });
    materials.set(own, material);
    return material;
  };
  const parts = scene.parts.map((part, i) => ({
    ...part,
    mesh: (entries.get(coats[i] ?? part.mesh) as Entry).to,
    material: coats[i] ? blank(part.material) : part.material,
  }));
  const list = [...entries.values()];
  const meshes = list.map(({ to }) => to);
  return { ...scene, ...shapeOf(scene, list), ...paintOf(scene, list), meshes, parts };
}
