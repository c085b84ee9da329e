import type { Mesh } from '../../scene/mesh.ts';
import type { LoadContext } from '../load-context.ts';
import { fullScaleOf, linearise } from '../mesh/colors.ts';
import { pick } from '../mesh/indexing.ts';
import type { NumberList } from '../mesh/number-list.ts';
import { everyVertex, meshOfPolygons, picksOf } from '../mesh/polygons.ts';
import { type Finish, meshesOf, type Run, type Surface } from '../mesh/surface.ts';
import { isDoubled, oneSided } from '../mesh/twins.ts';
import { ONLY_VERTICES, quoteSome } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import type { Elements, Section } from './elements.ts';
import type { IndexList } from './index-list.ts';
import { loadFinish } from './materials.ts';
import { type MtlMaterial, readMtl } from './mtl.ts';
import { readPolypaint } from './polypaint.ts';
import { libraryNames, ObjStatements } from './statements.ts';

/** So that the host can decode their images side by side. */
const MATERIALS_AT_ONCE = 16;

/** Linear RGBA for every vertex; white for those that have no colour. */
function vertexColors({ colors, positions }: ObjStatements): Float32Array | undefined {
  if (colors.length === 0) return undefined;
  colors.padTo((positions.length / 3) * 4, NaN);
  const written = colors.toArray();
  const scale = fullScaleOf(written);
  return linearise(written.map((value) => (Number.isNaN(value) ? 1 : value / scale)));
}

function surfaceOf(
  obj: ObjStatements,
  elements: Elements,
  colors: Float32Array | undefined,
): Surface {
  const { kind, sizes } = elements;
  const values = obj.positions.toArray();
  const corners = elements.positionIndices.finish(obj.scanner, 0);
  const picks = picksOf({ kind, positions: values, corners, sizes: sizes.toArray() });
  const indices = pick(corners, picks);
  // Some exporters write "1/1/1" whether or not there is any "vt" or "vn" line.
  const attribute = (data: NumberList<Float32Array>, list: IndexList) =>
    list.length > 0 && list.defined > 0
      ? { values: data.toArray(), indices: pick(list.finish(obj.scanner, corners.length), picks) }
      : undefined;
  return {
    kind,
    positions: { values, indices },
    normals: attribute(obj.normals, elements.normalIndices),
    uvs: attribute(obj.uvs, elements.uvIndices),
    colors: colors && { values: colors, indices },
  };
}

/** A file without elements is how MeshLab and scanners write a point cloud. */
function cloudOf(name: string, obj: ObjStatements, context: LoadContext): Mesh {
  const { v, vn } = obj.counts;
  context.check('maxTriangles', v.defined);
  context.warn(ONLY_VERTICES);
  const points = {
    ...everyVertex(v.defined),
    positions: obj.positions.toArray().subarray(3),
    normals: vn.defined === v.defined ? obj.normals.toArray().subarray(3) : undefined,
    vertexColors: vertexColors(obj)?.subarray(4),
  };
  return meshOfPolygons(name, points, context);
}

function findLibraries(file: ModelFile, line: string, context: LoadContext): ModelFile[] {
  const [whole, words] = libraryNames(line);
  const isList = words.every((word) => /\.mtl$/i.test(word));
  const names = !context.find(file, line) && isList ? words : whole;
  return names.flatMap((name) => {
    const library = context.find(file, name);
    if (!library) {
      context.warnAbout('material library', name, 'is missing; supply it with the model');
    }
    return library ?? [];
  });
}

/** The materials of all libraries, then the file's own. Of two with one name, the earlier is taken. */
function readLibraries(file: ModelFile, obj: ObjStatements, context: LoadContext) {
  const found = [...obj.libraries].flatMap((line) => findLibraries(file, line, context));
  const all = [...[...new Set(found)].map(readMtl), obj.inline.materials];
  return new Map(all.reverse().flatMap((materials) => [...materials]));
}

function warnOfMaterials(
  sections: Section[],
  materials: Map<string, MtlMaterial>,
  context: LoadContext,
): void {
  const names = [...new Set(sections.map(({ material }) => material))];
  // Blender writes the last two for faces that have no material.
  const undefinedNames = names.filter(
    (name) => !materials.has(name) && !['', '(null)', 'None'].includes(name),
  );
  if (undefinedNames.length > 0) {
    context.warn(`materials that no library defines are drawn plain: ${quoteSome(undefinedNames)}`);
  }
  const skipped = new Set(names.flatMap((name) => [...(materials.get(name)?.skipped ?? [])]));
  if (skipped.size > 0) context.warn(`MTL statements are skipped: ${quoteSome([...skipped])}`);
}

const keyOf = ({ hasUvs, material }: Section) => `${hasUvs} ${material}`;

/** The materials that are used, by `keyOf`. */
async function loadFinishes(
  obj: ObjStatements,
  materials: Map<string, MtlMaterial>,
  context: LoadContext,
) {
  const used = [...new Map(obj.sections.map((section) => [keyOf(section), section]))];
  const finishes = new Map<string, Finish>();
  const load = async ([key, { material, hasUvs }]: [string, Section]) => {
    const source = materials.get(material);
    const mapped = hasUvs && obj.counts.vt.defined > 0;
    if (source) finishes.set(key, await loadFinish(material, source, mapped, context));
  };
  for (let at = 0; at < used.length; at += MATERIALS_AT_ONCE) {
    await Promise.all(used.slice(at, at + MATERIALS_AT_ONCE).map(load));
  }
  return finishes;
}

export async function readObj(file: ModelFile, context: LoadContext): Promise<Model> {
  const obj = new ObjStatements(file, context);
  readPolypaint(obj, context);
  if (obj.sections.length === 0 && obj.counts.v.defined > 0 && context.takesLines()) {
    return { meshes: [cloudOf(stemOf(file.path), obj, context)] };
  }
  const colors = vertexColors(obj);
  const surfaces = [obj.faces, obj.lines, obj.points].map((own) => surfaceOf(obj, own, colors));
  const materials = readLibraries(file, obj, context);
  warnOfMaterials(obj.sections, materials, context);
  const finishes = await loadFinishes(obj, materials, context);
  const made = new Map<Section, Mesh>();
  for (const surface of surfaces) {
    const sections = obj.sections.filter(({ kind }) => kind === surface.kind);
    if (sections.length === 0) continue;
    const runs = sections.map((section): Run => {
      const { object, group, firstTriangle } = section;
      const name = group || object || stemOf(file.path);
      const ancestors = group && object ? [object] : [];
      return { name, ancestors, firstTriangle, finish: finishes.get(keyOf(section)) };
    });
    for (const [i, mesh] of meshesOf(surface, runs).entries()) made.set(sections[i], mesh);
  }
  const meshes = obj.sections.flatMap((section) => made.get(section) ?? []);
  const corners = obj.faces.positionIndices.finish(obj.scanner, 0);
  const hasTwoSides =
    finishes.size > 0 && isDoubled(obj.positions.toArray(), corners, obj.faces.sizes.toArray());
  return { meshes: hasTwoSides ? meshes.map(oneSided) : meshes };
}
