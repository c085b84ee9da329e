import type { IfcAPI, PlacedGeometry } from 'web-ifc';
import { mat4d } from 'wgpu-matrix';
import type { Mesh } from '../../scene/build-scene.ts';
import type { Geometry } from '../../scene/mesh.ts';
import { normaliseAt } from '../../scene/normals.ts';
import { BARE_COLOR, type Rgba } from '../../scene/scene.ts';
import { byLibrary } from '../libraries.ts';
import type { LoadContext } from '../load-context.ts';
import { linearise, plainMaterial } from '../mesh/colors.ts';
import { invalidModel } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import { Structure } from './structure.ts';

/** The library gives six numbers for each vertex: its position, then its normal. */
function geometryOf(api: IfcAPI, model: number, id: number): Geometry {
  const shape = api.GetGeometry(model, id);
  const vertices = api.GetVertexArray(shape.GetVertexData(), shape.GetVertexDataSize());
  const indices = api.GetIndexArray(shape.GetIndexData(), shape.GetIndexDataSize());
  shape.delete();
  const normals = vertices.filter((_, i) => i % 6 >= 3);
  for (let at = 0; at < normals.length; at += 3) normaliseAt(normals, at);
  return { positions: vertices.filter((_, i) => i % 6 < 3), normals, indices };
}

function colorOf({ color: { x, y, z, w }, hasColor }: PlacedGeometry): Rgba {
  return hasColor ? ([...linearise(Float32Array.of(x, y, z, w))] as Rgba) : BARE_COLOR;
}

function meshesOf(api: IfcAPI, model: number, structure: Structure, context: LoadContext): Mesh[] {
  // The library answers in metres with Y up, which this undoes.
  const scale = 1 / (structure.metres() ?? 1);
  const toFile = Float64Array.of(scale, 0, 0, 0, 0, 0, scale, 0, 0, -scale, 0, 0, 0, 0, 0, 1);
  const geometries = new Map<number, Geometry>();
  const meshes: Mesh[] = [];
  let triangles = 0;
  api.StreamAllMeshes(model, ({ expressID, geometries: placed }, index, total) => {
    context.advance(index / total, 'meshing');
    const kind = api.GetNameFromTypeCode(api.GetLineType(model, expressID));
    const name = structure.nameOf(expressID) || `${kind} ${expressID}`;
    const ancestors = [...structure.containersOf(expressID), kind];
    const before = triangles;
    for (let i = 0; i < placed.size(); i++) {
      const shape = placed.get(i);
      const id = shape.geometryExpressID;
      const geometry = geometries.get(id) ?? geometryOf(api, model, id);
      geometries.set(id, geometry);
      triangles += geometry.indices.length / 3;
      context.check('maxTriangles', triangles);
      context.checkParts(meshes.length + 1);
      const transform = mat4d.multiply(toFile, shape.flatTransformation);
      meshes.push({
        ...geometry,
        name,
        ancestors,
        transform,
        material: plainMaterial(colorOf(shape)),
      });
    }
    // A single shape without faces is usual: the line of a wall's axis is one.
    if (triangles === before) context.warnOf(name, 'elements without faces are skipped');
  });
  return meshes;
}

/** A part for each shape of each element, meshed by web-ifc. Spaces and openings are not drawn. */
export async function readIfc(file: ModelFile, context: LoadContext): Promise<Model> {
  const structure = new Structure(file, context);
  const { IfcAPI, LogLevel } = await import('web-ifc');
  // A fresh module for each file: its heap never shrinks, and a broken file can leave it unusable.
  const api = new IfcAPI();
  await api.Init();
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  const meshes = byLibrary(file, 'IFC data', () => {
    const model = api.OpenModel(structure.step.bytes, { CIRCLE_SEGMENTS: 24 });
    if (model >= 0) return meshesOf(api, model, structure, context);
    throw invalidModel(file, 'its header is damaged, or its schema is not IFC2X3, IFC4 or IFC4X3');
  });
  return { meshes, metres: structure.metres() };
}
