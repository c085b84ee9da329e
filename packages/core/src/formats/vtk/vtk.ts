import { PellucidError } from '../../protocol/index.ts';
import type { Mesh } from '../../scene/build-scene.ts';
import type { LoadContext } from '../load-context.ts';
import { rgbaOf } from '../mesh/colors.ts';
import { narrowed, withOwnNames } from '../mesh/data-arrays.ts';
import { everyVertex, meshOfPolygons } from '../mesh/polygons.ts';
import { namedByKind, primitivesIn } from '../mesh/primitives.ts';
import { DAMAGED_ARRAYS, invalidModel, ONLY_VERTICES, quote } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { headOf } from '../text/decode.ts';
import type { DataArray, Dataset } from './dataset.ts';
import { readLegacy } from './legacy.ts';
import { outerSurface } from './outer-surface.ts';
import { openPieces } from './xml-datasets.ts';

/** The colours, normals and other arrays of a piece's points, or of its cells. */
function readData(
  file: ModelFile,
  all: DataArray[],
  { on, rows }: { on: 'vertices' | 'primitives'; rows: number },
  context: LoadContext,
) {
  const valuesOf = ({ name, width, read }: DataArray) => {
    const values = read();
    if (width > 0 && values.length === rows * width) return values;
    throw invalidModel(
      file,
      `the array ${quote(name)} has ${values.length} values for ${rows} rows`,
    );
  };
  const colors = all.find(({ role }) => role === 'colors');
  const normals = on === 'vertices' ? all.find(({ role }) => role === 'normals') : undefined;
  const arrays = all.flatMap((array) => {
    if (array === colors || array === normals) return [];
    try {
      return [{ name: array.name, on, components: array.width, values: narrowed(valuesOf(array)) }];
    } catch (error) {
      if (!(error instanceof PellucidError) || error.code !== 'invalid-model') throw error;
      context.warnOf(array.name, DAMAGED_ARRAYS);
      return [];
    }
  });
  return {
    colors: colors && rgbaOf(valuesOf(colors), colors.width, 255),
    normals: normals && Float32Array.from(valuesOf(normals)),
    arrays,
  };
}

function meshesOf(file: ModelFile, name: string, dataset: Dataset, context: LoadContext): Mesh[] {
  const { points: positions, cells, pointData, cellData } = dataset;
  const points = positions.length / 3;
  const cellCount = cells.reduce((sum, { grid, ends }) => sum + (grid?.count ?? ends.length), 0);
  const isCloud = cellCount === 0 && points > 0 && context.takesLines();
  if (isCloud) context.warn(ONLY_VERTICES);
  const drawn = isCloud
    ? [everyVertex(points)]
    : outerSurface(dataset, context, (cause) => invalidModel(file, cause));
  const ofPoints = readData(file, pointData, { on: 'vertices', rows: points }, context);
  const ofCells = readData(
    file,
    isCloud ? [] : cellData,
    { on: 'primitives', rows: cellCount },
    context,
  );
  const shared = {
    positions,
    normals: ofPoints.normals,
    vertexColors: ofPoints.colors,
    faceColors: ofCells.colors,
    arrays: withOwnNames([...ofPoints.arrays, ...ofCells.arrays]),
  };
  return namedByKind(drawn.map((own) => meshOfPolygons(name, { ...shared, ...own }, context)));
}

/** A part for each kind of cell in each piece of a legacy or XML file. */
export async function readVtk(file: ModelFile, context: LoadContext): Promise<Model> {
  const isXml = /^\s*</.test(headOf(file.bytes));
  const pieces = isXml ? await openPieces(file, context) : [() => readLegacy(file)];
  const stem = stemOf(file.path);
  let triangles = 0;
  const meshes = pieces.flatMap((read, i) => {
    const own = meshesOf(file, pieces.length > 1 ? `${stem} ${i + 1}` : stem, read(), context);
    for (const mesh of own) triangles += primitivesIn(mesh);
    context.check('maxTriangles', triangles);
    if (pieces.length > 1) context.advance((i + 1) / pieces.length);
    return own;
  });
  return { meshes };
}
