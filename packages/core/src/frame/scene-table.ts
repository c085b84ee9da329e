import { ROW } from '../gpu/pool.ts';
import { type Clusters, clusterMesh } from '../scene/clusters.ts';
import { type Part, type Scene, type StoredMesh, triangleCount } from '../scene/scene.ts';
import { determinantOf, type Matrix, normalMatrix } from '../scene/transform.ts';
import { PART_TEXELS, STYLE_TEXELS } from './constants.ts';
import { normalsPointBack, packNormal, planeOf } from './surfaces.ts';

/** The sections of scene/table.wesl that a shader finds by `view.starts`, in that struct's order. */
export const SECTIONS = [
  'parts',
  'partsByTriangle',
  'partsByCluster',
  'clusters',
  'places',
  'triangles',
  'planes',
  'vertices',
  'colors',
  'uvs',
] as const;

type Section = (typeof SECTIONS)[number];

export interface SceneTable {
  /** Whole rows of texels. The styles, which come first, are left blank. */
  words: Uint32Array;
  starts: Record<Section, number>;
  /** With every instance counted. */
  clusterCount: number;
  /** Where each of the scene's vertices is in the table, or -1 if no triangle uses it. */
  vertexPlaces: Int32Array;
}

/** In radii of the scene. */
const LONGEST_CLUSTER_SIDE = 0.25;

/** Each section's texels, for a scene with so many clusters stored, and so many drawn. */
function sizesOf(scene: Scene, stored: number, drawn: number): Record<Section, number> {
  const [triangles, vertices] = [scene.indices.length / 3, scene.positions.length / 3];
  return {
    parts: PART_TEXELS * scene.parts.length,
    partsByTriangle: Math.ceil(triangleCount(scene) / 64),
    partsByCluster: Math.ceil(drawn / 64),
    clusters: 2 * stored,
    places: Math.ceil(triangles / 4),
    triangles,
    planes: triangles,
    vertices,
    colors: scene.colors ? vertices : 0,
    uvs: scene.uvs ? vertices : 0,
  };
}

/** About how many texels a scene's table has. Clusters are taken to be half full. */
export function tableTexels(scene: Scene): number {
  const clusters = (triangles: number) => Math.ceil(triangles / 16);
  const sizes = sizesOf(scene, clusters(scene.indices.length / 3), clusters(triangleCount(scene)));
  return Object.values(sizes).reduce((a, b) => a + b, STYLE_TEXELS * scene.parts.length);
}

/** About how much an instance enlarges its mesh. */
export const scaleOf = ({ transform }: Part) =>
  transform ? Math.cbrt(Math.abs(determinantOf(transform))) : 1;

async function clusterAll(scene: Scene) {
  const clustered = new Map<StoredMesh, Clusters & { first: number }>();
  let stored = 0;
  for (const part of scene.parts) {
    if (clustered.has(part.mesh)) continue;
    const side = (LONGEST_CLUSTER_SIDE * scene.radius) / scaleOf(part);
    const clusters = await clusterMesh(scene, part.mesh, side);
    clustered.set(part.mesh, { ...clusters, first: stored });
    stored += clusters.sizes.length;
  }
  return { clustered, stored };
}

/** `out` is a section of scene/table.wesl's `partOfNumber`, and `firsts` each part's first number. */
function writePartIndex(out: Uint32Array, firsts: number[]): void {
  for (const first of firsts) out[2 * (first >>> 5) + 1] |= 1 << (first & 31);
  for (let pair = 0, part = 0; pair < out.length / 2; pair++) {
    while (part < firsts.length && firsts[part] < 32 * pair) part++;
    out[2 * pair] = part - 1;
  }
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

/** Lays a scene out for the GPU, with `spare` texels for the caller between the styles and the rest. */
export async function buildSceneTable(
  scene: Scene,
  unit: number,
  spare: number,
): Promise<SceneTable> {
  const { clustered, stored } = await clusterAll(scene);
  const clustersOf = (part: Part) => clustered.get(part.mesh) as Clusters & { first: number };
  let clusterCount = 0;
  const firstClusters = scene.parts.map((part) => {
    const { length } = clustersOf(part).sizes;
    clusterCount += length;
    return clusterCount - length;
  });

  const sizes = sizesOf(scene, stored, clusterCount);
  const starts = { ...sizes };
  let texels = STYLE_TEXELS * scene.parts.length + spare;
  for (const name of SECTIONS) {
    starts[name] = texels;
    texels += sizes[name];
  }
  const words = new Uint32Array(4 * (texels <= ROW ? texels : ROW * Math.ceil(texels / ROW)));
  const section = (name: Section) => ({
    words: new Uint32Array(words.buffer, 16 * starts[name], 4 * sizes[name]),
    floats: new Float32Array(words.buffer, 16 * starts[name], 4 * sizes[name]),
  });

  const parts = section('parts');
  scene.parts.forEach((part, i) => {
    const own = [
      part.firstTriangle,
      firstClusters[i],
      part.mesh.firstTriangle,
      clustersOf(part).first,
    ];
    parts.words.set(own, 4 * PART_TEXELS * i);
    writeTransform(parts.floats, 4 * PART_TEXELS * i + 4, part.transform, unit);
  });
  writePartIndex(
    section('partsByTriangle').words,
    scene.parts.map((part) => part.firstTriangle),
  );
  writePartIndex(section('partsByCluster').words, firstClusters);
  const vertices = new VertexOrder(scene);
  for (const [mesh, clusters] of clustered) {
    writeClusters(section('clusters'), clusters, mesh.firstTriangle, unit);
    writeTriangles(scene, unit, mesh.firstTriangle, clusters.order, vertices, section);
  }
  writeVertices(scene, unit, vertices.places, section);
  return { words, starts, clusterCount, vertexPlaces: vertices.places };
}

interface Views {
  words: Uint32Array;
  floats: Float32Array;
}

function writeClusters(
  out: Views,
  clusters: Clusters & { first: number },
  firstPlace: number,
  unit: number,
) {
  const { sizes, boxes, first } = clusters;
  for (let i = 0, place = firstPlace; i < sizes.length; place += sizes[i++]) {
    const at = 8 * (first + i);
    for (let axis = 0; axis < 3; axis++) {
      const [low, high] = [boxes[6 * i + axis] * unit, boxes[6 * i + 3 + axis] * unit];
      out.floats[at + axis] = (low + high) / 2;
      out.floats[at + 4 + axis] = (high - low) / 2;
    }
    out.words[at + 3] = place;
    out.words[at + 7] = sizes[i];
  }
}

function writeTriangles(
  scene: Scene,
  unit: number,
  firstPlace: number,
  order: Uint32Array,
  vertices: VertexOrder,
  section: (name: Section) => Views,
) {
  const { indices } = scene;
  const [places, triangles] = [section('places').words, section('triangles').words];
  const planes = section('planes').floats;
  for (let i = 0; i < order.length; i++) {
    const triangle = order[i];
    const at = 4 * (firstPlace + i);
    places[triangle] = firstPlace + i;
    planeOf(scene, unit, triangle, planes, at);
    for (let corner = 0; corner < 3; corner++)
      triangles[at + corner] = vertices.placeOf(indices[3 * triangle + corner]);
    triangles[at + 3] = 2 * triangle + Number(normalsPointBack(scene, triangle, planes, at));
  }
}

function writeVertices(
  scene: Scene,
  unit: number,
  places: Int32Array,
  section: (name: Section) => Views,
): void {
  const { positions, normals } = scene;
  const { words, floats } = section('vertices');
  for (let vertex = 0; vertex < places.length; vertex++) {
    const to = 4 * places[vertex];
    if (to < 0) continue;
    for (let axis = 0; axis < 3; axis++) floats[to + axis] = positions[3 * vertex + axis] * unit;
    words[to + 3] = packNormal(normals, 3 * vertex);
  }
  for (const name of ['colors', 'uvs'] as const) {
    const [from, to] = [scene[name], section(name).floats];
    for (let at = 0; from && at < from.length; at++) {
      if (places[at >> 2] >= 0) to[4 * places[at >> 2] + (at & 3)] = from[at];
    }
  }
}

/** Places vertices in the order of their first use, so that a cluster's are in the cache together. */
class VertexOrder {
  readonly places: Int32Array;
  private next = 0;

  constructor({ positions }: Scene) {
    this.places = new Int32Array(positions.length / 3).fill(-1);
  }

  placeOf(vertex: number): number {
    if (this.places[vertex] < 0) this.places[vertex] = this.next++;
    return this.places[vertex];
  }
}
