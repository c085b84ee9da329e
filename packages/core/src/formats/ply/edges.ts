import type { Mesh } from '../../scene/mesh.ts';
import type { LoadContext } from '../load-context.ts';
import { withOwnNames } from '../mesh/data-arrays.ts';
import { meshOfPolygons } from '../mesh/polygons.ts';
import { invalidModel } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { ModelFile } from '../source.ts';
import { arraysOf, findColumns, interleave, readColors, UV_NAMES } from '../table/columns.ts';
import { CORNER_LISTS, type Tables } from './tables.ts';

const END_NAMES = [
  ['vertex1', 'vertex2'],
  ['v1', 'v2'],
];

/** The element `edge`, whose rows have two ends, or a list of vertices each. */
export function readEdges(
  file: ModelFile,
  { vertex, edge }: Tables,
  positions: Float64Array,
  context: LoadContext,
): Mesh[] {
  if (edge.size === 0 || !context.takesLines()) return [];
  const [list] = CORNER_LISTS.flatMap((name) => edge.get(name) ?? []);
  const ends = findColumns(edge, END_NAMES);
  const written = ends ? interleave(Float64Array, ends) : list?.sizes && list.values;
  if (!written) throw invalidModel(file, 'its edges have no "vertex1" and "vertex2"');
  const vertices = positions.length / 3;
  for (const value of written) {
    if (value === value >>> 0 && value < vertices) continue;
    throw invalidModel(file, `an edge uses vertex ${value}, but there are ${vertices} vertices`);
  }
  const faceColors = readColors(edge, context);
  const lines = {
    kind: 'segments' as const,
    positions,
    corners: new Uint32Array(written),
    sizes: (!ends && list.sizes) || new Uint32Array(written.length / 2).fill(2),
    faceColors,
    vertexColors: faceColors ? undefined : readColors(vertex, context),
    arrays: withOwnNames([
      ...arraysOf(vertex, 'vertices', [UV_NAMES]),
      ...arraysOf(edge, 'primitives', [END_NAMES]),
    ]),
  };
  return [meshOfPolygons(stemOf(file.path), lines, context)];
}
