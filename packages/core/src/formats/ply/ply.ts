import { createMaterial } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { isSeeThrough, smoothTexture } from '../mesh/colors.ts';
import { rowsOf, withOwnNames } from '../mesh/data-arrays.ts';
import { pick, sequence } from '../mesh/indexing.ts';
import { cellOfEach, namedByKind } from '../mesh/primitives.ts';
import { type Attribute, type Finish, meshesOf, type Run, type Surface } from '../mesh/surface.ts';
import { trianglesOfFace, triangulate } from '../mesh/triangulate.ts';
import { invalidModel, SHORT_FACES } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { cloudOf } from '../table/cloud.ts';
import {
  arraysOf,
  findColumns,
  interleave,
  isOneColor,
  NORMAL_NAMES,
  POSITION,
  readColors,
  type Table,
  UV_NAMES,
} from '../table/columns.ts';
import { readEdges } from './edges.ts';
import { readHeader } from './header.ts';
import { CORNER_LISTS, readTables } from './tables.ts';

/** A file's tables, and how its faces became triangles. */
interface Polygons {
  vertex: Table;
  face: Table;
  sizes: Uint32Array;
  /** For each corner of each triangle, its place among those of all faces, unless they are the same. */
  picks: Uint32Array | undefined;
  /** For each corner of each triangle, its vertex. */
  indices: Uint32Array;
}

function areTriangles(sizes: Uint32Array): boolean {
  for (let face = 0; face < sizes.length; face++) if (sizes[face] !== 3) return false;
  return true;
}

function vertexAttribute({ vertex, indices }: Polygons, names: string[][]): Attribute | undefined {
  const columns = findColumns(vertex, names);
  return columns && { values: interleave(Float32Array, columns), indices };
}

/** Where vertices and faces both have colours, one set is usually an exporter's uniform default. */
function chooseColors(polygons: Polygons, context: LoadContext): Attribute | undefined {
  const ofVertices = readColors(polygons.vertex, context);
  const ofFaces = readColors(polygons.face, context);
  if (ofFaces && (!ofVertices || (isOneColor(ofVertices) && !isOneColor(ofFaces)))) {
    return { values: ofFaces, indices: cellOfEach('triangles', polygons.sizes, 3) };
  }
  if (ofFaces && !isOneColor(ofFaces)) context.warn('face colours are skipped for vertex colours');
  return ofVertices && { values: ofVertices, indices: polygons.indices };
}

/** MeshLab's `texcoord` lists, in which a face that has no texture may have no entries. */
function cornerUvs({ face, sizes, picks }: Polygons): Attribute | undefined {
  const lists = face.get('texcoord');
  if (!lists?.sizes || lists.values.length === 0) return undefined;
  const values = new Float32Array(sizes.reduce((sum, size) => sum + size * 2, 0));
  for (let row = 0, from = 0, to = 0; row < sizes.length; row++) {
    const count = Math.min(lists.sizes[row], sizes[row] * 2);
    for (let i = 0; i < count; i++) values[to + i] = lists.values[from + i];
    from += lists.sizes[row];
    to += sizes[row] * 2;
  }
  return { values, indices: picks ?? sequence(sizes.length * 3) };
}

async function loadFinishes(file: ModelFile, names: string[], context: LoadContext) {
  const finishes: (Finish | undefined)[] = [];
  for (const name of names) {
    const bitmap = await context.sideBitmap(file, name);
    const alphaMode = isSeeThrough(bitmap) ? 'blend' : 'opaque';
    const colorTexture = bitmap && smoothTexture(bitmap);
    finishes.push(
      colorTexture
        ? { material: createMaterial({ colorTexture, alphaMode }), hidesVertexColors: true }
        : undefined,
    );
  }
  return finishes;
}

/** A run for each stretch of faces with one texture. */
function runsOf(name: string, { face, sizes }: Polygons, finishes: (Finish | undefined)[]): Run[] {
  const numbers = face.get('texnumber')?.values;
  const runs: Run[] = [{ name, firstTriangle: 0, finish: finishes[numbers?.[0] ?? 0] }];
  for (let row = 0, firstTriangle = 0; numbers && row < sizes.length; row++) {
    const finish = finishes[numbers[row]];
    if (finish !== runs[runs.length - 1].finish) runs.push({ name, firstTriangle, finish });
    firstTriangle += trianglesOfFace(sizes[row]);
  }
  return runs;
}

/** The properties of vertices and faces that are not drawn, for each run. */
function arraysFor({ vertex, face, sizes }: Polygons, context: LoadContext): Surface['arraysOf'] {
  const ofFaces = arraysOf(face, 'primitives', [[['texnumber']]]);
  const arrays = withOwnNames([...arraysOf(vertex, 'vertices', [UV_NAMES]), ...ofFaces]);
  const faces = ofFaces.length > 0 ? cellOfEach('triangles', sizes) : new Uint32Array();
  return (vertices, first, end) =>
    arrays.map((array) =>
      rowsOf(array, array.on === 'vertices' ? vertices : faces.subarray(first, end), context),
    );
}

export async function readPly(file: ModelFile, context: LoadContext): Promise<Model> {
  const header = readHeader(file);
  const tables = readTables(header, context);
  const { vertex, face } = tables;
  const name = stemOf(file.path);
  const coordinates = findColumns(vertex, [POSITION]);
  if (!coordinates) throw invalidModel(file, 'the PLY header declares no vertices with x, y and z');
  if (tables.isCloud)
    return { meshes: context.takesLines() ? [cloudOf(name, vertex, context)] : [] };
  const values = interleave(Float64Array, coordinates);
  const edges = readEdges(file, tables, values, context);
  const [lists] = CORNER_LISTS.flatMap((own) => face.get(own) ?? []);
  if (!lists?.sizes?.length) {
    if (edges.length === 0) context.warn('it has no faces with "vertex_indices"');
    return { meshes: edges };
  }
  const { sizes } = lists;
  const isTriangulated = areTriangles(sizes);
  if (!isTriangulated && sizes.some((size) => size < 3)) context.warn(SHORT_FACES);
  const corners = new Uint32Array(lists.values);
  const picks = isTriangulated ? undefined : triangulate(values, corners, sizes);
  const polygons = { vertex, face, sizes, picks, indices: picks ? pick(corners, picks) : corners };

  const uvs = cornerUvs(polygons) ?? vertexAttribute(polygons, UV_NAMES);
  if (!uvs) for (const own of header.textures) context.skipTexture(own, 'there are no UVs');
  const finishes = await loadFinishes(file, uvs ? header.textures : [], context);
  const surface = {
    positions: { values, indices: polygons.indices },
    normals: vertexAttribute(polygons, NORMAL_NAMES),
    colors: chooseColors(polygons, context),
    uvs,
    arraysOf: arraysFor(polygons, context),
  };
  const faces = meshesOf(surface, runsOf(name, polygons, finishes));
  return { meshes: edges.length > 0 ? namedByKind([...faces, ...edges]) : faces };
}
