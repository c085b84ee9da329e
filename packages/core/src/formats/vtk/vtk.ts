import type { Mesh } from '../../scene/build-scene.ts';
import type { LoadContext } from '../load-context.ts';
import { rgbaOf } from '../mesh/colors.ts';
import { gather } from '../mesh/indexing.ts';
import { meshOfPolygons } from '../mesh/polygons.ts';
import { invalidModel, quote } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { headOf } from '../text/decode.ts';
import type { DataArray, Dataset } from './dataset.ts';
import { readLegacy } from './legacy.ts';
import { outerSurface } from './outer-surface.ts';
import { openPieces } from './xml-datasets.ts';

function meshOf(file: ModelFile, name: string, dataset: Dataset, context: LoadContext): Mesh {
  const { points, pointData, cellData } = dataset;
  const fault = (cause: string) => invalidModel(file, cause);
  const { corners, sizes, cells } = outerSurface(dataset, context, fault);
  const unused = new Set([...pointData, ...cellData]);
  const take = (arrays: DataArray[], role: DataArray['role'], rows: number) => {
    const array = arrays.find((candidate) => candidate.role === role);
    if (!array) return undefined;
    unused.delete(array);
    const values = array.read();
    if (values.length !== rows * array.width) {
      throw fault(`the array ${quote(array.name)} has ${values.length} values for ${rows} rows`);
    }
    return role === 'colors' ? rgbaOf(values, array.width, 255) : Float32Array.from(values);
  };
  const cellCount = dataset.cells.reduce((sum, { ends }) => sum + ends.length, 0);
  const normals = take(pointData, 'normals', points.length / 3);
  const vertexColors = take(pointData, 'colors', points.length / 3);
  const cellColors = take(cellData, 'colors', cellCount);
  const faceColors = cellColors && gather(new Float32Array(cells.length * 4), cellColors, cells, 4);
  for (const array of unused) {
    if (array.role !== 'normals') context.warnOf(array.name, 'VTK data arrays are not shown');
  }
  const polygons = { positions: points, corners, sizes, normals, vertexColors, faceColors };
  return meshOfPolygons(name, polygons, context);
}

/** A part for each piece of a legacy or XML file. */
export async function readVtk(file: ModelFile, context: LoadContext): Promise<Model> {
  const isXml = /^\s*</.test(headOf(file.bytes));
  const pieces = isXml ? await openPieces(file, context) : [() => readLegacy(file)];
  const stem = stemOf(file.path);
  let triangles = 0;
  const meshes = pieces.map((read, i) => {
    const mesh = meshOf(file, pieces.length > 1 ? `${stem} ${i + 1}` : stem, read(), context);
    triangles += mesh.indices.length / 3;
    context.check('maxTriangles', triangles);
    return mesh;
  });
  return { meshes };
}
