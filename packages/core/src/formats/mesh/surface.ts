import { CORNERS, type Mesh } from '../../scene/mesh.ts';
import { normaliseAt } from '../../scene/normals.ts';
import {
  BARE_COLOR,
  createMaterial,
  type DataArray,
  type Material,
  type PrimitiveKind,
} from '../../scene/scene.ts';
import { hasAlphaBelow } from './colors.ts';
import { Compactor, gather, matchCorners, pick, weld } from './indexing.ts';
import { bakeUvs, FLIP_V, type UvMatrix } from './uvs.ts';
import { normalsOfAnyWinding } from './winding.ts';

/** Values with an index of their own for each corner of each triangle. */
export interface Attribute<Values = Float32Array> {
  values: Values;
  indices: Uint32Array;
}

/** Triangles, or by `kind` others, whose attributes are indexed apart. Every index is in range. */
export interface Surface {
  kind?: PrimitiveKind;
  positions: Attribute<Float32Array | Float64Array>;
  /** Of any length. A triangle's corner whose normal is zero or NaN gets a made one. */
  normals?: Attribute;
  /** Linear RGBA. */
  colors?: Attribute;
  uvs?: Attribute;
  /** The data arrays of a mesh that has these of `positions`, and the primitives up to `end`. */
  arraysOf?(vertices: Uint32Array, first: number, end: number): DataArray[];
}

/** A material, and how the file's texture coordinates map into its textures. */
export interface Finish {
  material: Material;
  colorUv?: UvMatrix;
  emissiveUv?: UvMatrix;
  /** The texture has the whole colour, as on a scan, so vertices give only their alpha. */
  hidesVertexColors?: boolean;
}

/** The triangles from `firstTriangle` up to the next run's. */
export interface Run {
  name: string;
  ancestors?: string[];
  firstTriangle: number;
  finish?: Finish;
}

function makeNormals({ values, indices }: Surface['positions']): Attribute {
  return normalsOfAnyWinding(values, pick(weld(values), indices));
}

/** The file's normals where they are usable, and made ones elsewhere on triangles. */
function completeNormals({
  kind = 'triangles',
  positions,
  normals,
}: Surface): Attribute | undefined {
  if (!normals) return kind === 'triangles' ? makeNormals(positions) : undefined;
  const usable = new Uint8Array(normals.values.length / 3);
  for (let i = 0; i < usable.length; i++) usable[i] = normaliseAt(normals.values, i * 3) ? 1 : 0;
  if (kind !== 'triangles') return normals;
  if (!usable.includes(0) || normals.indices.every((normal) => usable[normal])) return normals;
  const made = makeNormals(positions);
  const values = new Float32Array(normals.values.length + made.values.length);
  values.set(normals.values);
  values.set(made.values, normals.values.length);
  const indices = normals.indices.map((normal, corner) =>
    usable[normal] ? normal : usable.length + made.indices[corner],
  );
  return { values, indices };
}

export function materialOf(finish: Finish | undefined, colors: Float32Array | undefined): Material {
  const material = finish?.material ?? createMaterial(colors ? {} : { color: BARE_COLOR });
  return colors && hasAlphaBelow(colors, 1) ? { ...material, alphaMode: 'blend' } : material;
}

function alphaOnly(rgba: Float32Array): Float32Array | undefined {
  return hasAlphaBelow(rgba, 1) ? rgba.map((value, i) => (i % 4 === 3 ? value : 1)) : undefined;
}

function uvsOf({ material, colorUv, emissiveUv }: Finish, coordinates: Float32Array) {
  return bakeUvs(
    material.colorTexture ? { coordinates, matrix: colorUv ?? FLIP_V } : undefined,
    material.emissiveTexture ? { coordinates, matrix: emissiveUv ?? FLIP_V } : undefined,
  );
}

/** Cuts a surface into a mesh for each run, with a vertex for each distinct kind of corner. */
export function meshesOf(surface: Surface, runs: Run[]): Mesh[] {
  const { kind = 'triangles', positions, colors } = surface;
  const normals = completeNormals(surface);
  const textured = runs.some(
    ({ finish }) => finish?.material.colorTexture || finish?.material.emissiveTexture,
  );
  const uvs = textured ? surface.uvs : undefined;
  const attributes = [normals, colors, uvs].flatMap((attribute) =>
    attribute && attribute.indices !== positions.indices ? [attribute.indices] : [],
  );
  // Where all attributes go by the vertex, its number tells a corner's kind.
  const byVertex = attributes.length === 0;
  const vertices = positions.values.length / 3;
  const kinds = byVertex
    ? positions.indices
    : matchCorners(positions.indices, vertices, attributes);
  const compactor = new Compactor();
  return runs.map(({ name, ancestors, firstTriangle, finish }, i) => {
    const end = i + 1 < runs.length ? runs[i + 1].firstTriangle : kinds.length / CORNERS[kind];
    const corners = kinds.subarray(firstTriangle * CORNERS[kind], end * CORNERS[kind]);
    const { indices, used } = compactor.compact(corners, byVertex ? vertices : kinds.length);
    const placesIn = (attribute: Attribute<unknown>) =>
      byVertex ? used : pick(attribute.indices, used);
    const valuesOf = (attribute: Attribute, width: number) =>
      gather(new Float32Array(used.length * width), attribute.values, placesIn(attribute), width);
    const ownColors = colors && valuesOf(colors, 4);
    const runColors = ownColors && finish?.hidesVertexColors ? alphaOnly(ownColors) : ownColors;
    const places = placesIn(positions);
    return {
      name,
      ancestors,
      kind,
      indices,
      arrays: surface.arraysOf?.(places, firstTriangle, end),
      positions: gather(new Float64Array(used.length * 3), positions.values, places, 3),
      normals: normals && valuesOf(normals, 3),
      colors: runColors,
      uvs: finish && uvs && uvsOf(finish, valuesOf(uvs, 2)),
      material: materialOf(finish, runColors),
    };
  });
}
