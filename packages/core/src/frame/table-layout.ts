import { type Clusters, clusterMesh } from '../scene/clusters.ts';
import { jointsOf } from '../scene/joints.ts';
import { planeOf } from '../scene/plane-of.ts';
import { planeInPlace } from '../scene/planes.ts';
import type { Part, Store, StoredMesh } from '../scene/scene.ts';
import { determinantOf, type Matrix, normalMatrix } from '../scene/transform.ts';
import { PART_TEXELS, STYLE_TEXELS } from './constants.ts';
import { normalsPointBack, packNormal } from './surfaces.ts';

/** The sections of scene/table.wesl that a shader finds by `view.starts`, in that struct's order. */
export const SECTIONS = [
  'styles',
  'parts',
  'partsByTriangle',
  'partsByCluster',
  'removed',
  'clusters',
  'places',
  'triangles',
  'planes',
  'vertices',
  'colors',
  'uvs',
] as const;

export type Section = (typeof SECTIONS)[number];

/** How much a table holds. What is drawn counts every instance, and what is stored does not. */
export interface Counts {
  parts: number;
  drawnTriangles: number;
  drawnClusters: number;
  triangles: number;
  clusters: number;
  vertices: number;
}

export const NOTHING: Counts = {
  parts: 0,
  drawnTriangles: 0,
  drawnClusters: 0,
  triangles: 0,
  clusters: 0,
  vertices: 0,
};

/** Each section's texels. */
export function sizesOf(counts: Counts, { colors, uvs }: Store): Record<Section, number> {
  const { parts, drawnTriangles, drawnClusters, triangles, clusters, vertices } = counts;
  return {
    styles: STYLE_TEXELS * parts,
    parts: PART_TEXELS * parts,
    partsByTriangle: Math.ceil(drawnTriangles / 64),
    partsByCluster: Math.ceil(drawnClusters / 64),
    removed: Math.ceil(drawnTriangles / 128),
    clusters: 2 * clusters,
    places: Math.ceil(triangles / 4),
    triangles,
    planes: triangles,
    vertices,
    colors: colors ? vertices : 0,
    uvs: uvs ? vertices : 0,
  };
}

/** Some parts and their meshes, laid out to follow what a table holds `before` them. */
export interface Chunk {
  before: Counts;
  after: Counts;
  /** For each part, the numbers that it begins with. */
  firsts: { triangles: number[]; clusters: number[] };
  sections: Partial<Record<Section, Uint32Array>>;
  /** Where each of the store's vertices is in the table, or -1 if nothing uses it. */
  vertexPlaces: Int32Array;
}

export interface Scale {
  /** Uploaded units to a unit of the scene. */
  unit: number;
  radius: number;
}

/** In radii of the scene. */
const LONGEST_CLUSTER_SIDE = 0.25;

/** About how much an instance enlarges its mesh. */
export const scaleOf = ({ transform }: Part) =>
  transform ? Math.cbrt(Math.abs(determinantOf(transform))) : 1;

/** The texels `from` up to `to` of a section of `partOfNumber`, given each part's first number. */
export function partIndex(firsts: number[], from: number, to: number): Uint32Array {
  const out = new Uint32Array(4 * (to - from));
  let part = firsts.findLastIndex((first) => first < 64 * from) + 1;
  for (let pair = 0; pair < out.length / 2; pair++) {
    out[2 * pair] = part - 1;
    for (; firsts[part] < 64 * from + 32 * (pair + 1); part++)
      out[2 * pair + 1] |= 1 << (firsts[part] & 31);
  }
  return out;
}

/** The three matrices of scene/instance.wesl, row by row. */
function writeTransform(out: Float32Array, at: number, transform: Matrix | null, unit: number) {
  const normals = transform && normalMatrix(transform);
  const size = normals?.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  for (let i = 0; i < 12; i++) {
    const [row, column] = [i >> 2, i & 3];
    const from = 4 * column + row;
    const value = transform ? transform[from] * (column === 3 ? unit : 1) : Number(row === column);
    out[at + i] = value;
    out[at + 12 + i] = value - out[at + i];
    out[at + 24 + i] = normals ? normals[from] / size : value;
  }
  // A spare corner says whether there is a transform at all.
  out[at + 27] = Number(transform !== null);
}

/** Gives a section of parts their transforms, and in another spare corner, their ids. */
export function placeParts(words: Uint32Array, parts: Part[], unit: number): Uint32Array {
  const { floats } = viewsOf(words);
  parts.forEach(({ id, transform }, i) => {
    // The last corner is frame/shared-planes.ts's.
    const planes = words[4 * PART_TEXELS * i + 39];
    writeTransform(floats, 4 * PART_TEXELS * i + 4, transform, unit);
    words[4 * PART_TEXELS * i + 39] = planes;
    words[4 * PART_TEXELS * i + 35] = id;
  });
  return words;
}

const viewsOf = (words: Uint32Array) => ({ words, floats: new Float32Array(words.buffer) });

type Views = ReturnType<typeof viewsOf>;
/** With the first part that has the mesh. */
type Clustered = Clusters & { first: number; part: Part };

export function layOut(
  store: Store,
  parts: Part[],
  { unit, radius }: Scale,
  before: Counts,
): Chunk {
  const after = { ...before, parts: before.parts + parts.length };
  const clustered = new Map<StoredMesh, Clustered>();
  const firsts: Chunk['firsts'] = { triangles: [], clusters: [] };
  const own = new Uint32Array(4 * PART_TEXELS * parts.length);
  parts.forEach((part, i) => {
    const { mesh } = part;
    let clusters = clustered.get(mesh);
    if (!clusters) {
      const side = (LONGEST_CLUSTER_SIDE * radius) / scaleOf(part);
      clusters = { ...clusterMesh(store, mesh, side), first: after.clusters, part };
      clustered.set(mesh, clusters);
      after.clusters += clusters.sizes.length;
    }
    const { drawnTriangles, drawnClusters } = after;
    own.set(
      [drawnTriangles, drawnClusters, before.triangles + mesh.firstTriangle, clusters.first],
      4 * PART_TEXELS * i,
    );
    firsts.triangles.push(drawnTriangles);
    firsts.clusters.push(drawnClusters);
    after.drawnTriangles += part.triangleCount;
    after.drawnClusters += clusters.sizes.length;
  });
  // In fours, so that the next chunk's places begin a texel.
  after.triangles += 4 * Math.ceil(store.indices.length / 12);
  after.vertices += store.positions.length / 3;

  const [from, to] = [sizesOf(before, store), sizesOf(after, store)];
  const sections: Chunk['sections'] = { parts: placeParts(own, parts, unit) };
  const section = (name: Section) => {
    sections[name] ??= new Uint32Array(4 * (to[name] - from[name]));
    return viewsOf(sections[name]);
  };
  const writer = new MeshWriter(store, unit, radius, before, section);
  for (const [mesh, clusters] of clustered) writer.write(mesh, clusters);
  writer.writeVertices();
  return { before, after, firsts, sections, vertexPlaces: writer.vertexPlaces };
}

class MeshWriter {
  /** In the order of their first use, so that a cluster's vertices are in the cache together. */
  readonly vertexPlaces: Int32Array;
  private nextVertex: number;

  constructor(
    private readonly store: Store,
    private readonly unit: number,
    private readonly radius: number,
    private readonly before: Counts,
    private readonly section: (name: Section) => Views,
  ) {
    this.vertexPlaces = new Int32Array(store.positions.length / 3).fill(-1);
    this.nextVertex = before.vertices;
  }

  write(mesh: StoredMesh, clusters: Clustered): void {
    const { store, unit, before } = this;
    const { indices, ranks } = store;
    const { order, part } = clusters;
    const [places, triangles] = [this.section('places').words, this.section('triangles').words];
    const planes = this.section('planes');
    const joints = mesh.kind === 'segments' ? jointsOf(store, mesh) : undefined;
    this.writeClusters(clusters, before.triangles + mesh.firstTriangle);
    for (let i = 0; i < order.length; i++) {
      const triangle = order[i];
      const at = 4 * (mesh.firstTriangle + i);
      places[triangle] = before.triangles + mesh.firstTriangle + i;
      for (let corner = 0; corner < 3; corner++) {
        triangles[at + corner] = this.placeOf(indices[3 * triangle + corner]);
      }
      // What the shaders add to this for its number is the same for all of a chunk that has ranks.
      const stored =
        before.triangles + (ranks ? ranks[triangle] - before.drawnTriangles : triangle);
      triangles[at + 3] = 2 * stored;
      if (mesh.kind === 'triangles') {
        if (part.sharedPlanes && !part.transform) {
          const plane = planeInPlace(store, part, this.radius, triangle);
          for (let n = 0; n < 4; n++) planes.floats[at + n] = plane[n] * (n === 3 ? unit : 1);
        } else planeOf(store, unit, triangle, planes.floats, at);
        triangles[at + 3] += Number(normalsPointBack(store, triangle, planes.floats, at));
        continue;
      }
      for (let end = 0; end < 2; end++) {
        const onward = joints?.[2 * (triangle - mesh.firstTriangle) + end];
        planes.words[at + end] = this.placeOf(onward ?? indices[3 * triangle]);
      }
    }
  }

  writeVertices(): void {
    const { store, unit, vertexPlaces } = this;
    const { positions, normals } = store;
    const first = this.before.vertices;
    const { words, floats } = this.section('vertices');
    for (let vertex = 0; vertex < vertexPlaces.length; vertex++) {
      const to = 4 * (vertexPlaces[vertex] - first);
      if (to < 0) continue;
      for (let axis = 0; axis < 3; axis++) floats[to + axis] = positions[3 * vertex + axis] * unit;
      words[to + 3] = packNormal(normals, 3 * vertex);
    }
    for (const name of ['colors', 'uvs'] as const) {
      const [from, to] = [store[name], this.section(name).floats];
      for (let at = 0; from && at < from.length; at++) {
        if (vertexPlaces[at >> 2] >= 0)
          to[4 * (vertexPlaces[at >> 2] - first) + (at & 3)] = from[at];
      }
    }
  }

  private placeOf(vertex: number): number {
    if (this.vertexPlaces[vertex] < 0) this.vertexPlaces[vertex] = this.nextVertex++;
    return this.vertexPlaces[vertex];
  }

  private writeClusters({ sizes, boxes, first }: Clustered, firstPlace: number): void {
    const { words, floats } = this.section('clusters');
    for (let i = 0, place = firstPlace; i < sizes.length; place += sizes[i++]) {
      const at = 8 * (first - this.before.clusters + i);
      for (let axis = 0; axis < 3; axis++) {
        const [low, high] = [boxes[6 * i + axis] * this.unit, boxes[6 * i + 3 + axis] * this.unit];
        floats[at + axis] = (low + high) / 2;
        floats[at + 4 + axis] = (high - low) / 2;
      }
      words[at + 3] = place;
      words[at + 7] = sizes[i];
    }
  }
}
