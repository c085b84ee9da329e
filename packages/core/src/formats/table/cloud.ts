import type { Mesh } from '../../scene/mesh.ts';
import { normaliseAt } from '../../scene/normals.ts';
import type { LoadContext } from '../load-context.ts';
import { withOwnNames } from '../mesh/data-arrays.ts';
import { gather, sequence } from '../mesh/indexing.ts';
import { materialOf } from '../mesh/surface.ts';
import {
  arraysOf,
  findColumns,
  interleave,
  NORMAL_NAMES,
  POSITION,
  readColors,
  type Table,
} from './columns.ts';

/** A depth camera writes a row for every pixel, with NaN where it saw nothing. */
function withPositions(table: Table, context: LoadContext): Table {
  const [x, y, z] = POSITION.map((name) => table.get(name)?.values ?? []);
  const isPlaced = (row: number) => Number.isFinite(x[row] + y[row] + z[row]);
  let placed = 0;
  for (let row = 0; row < x.length; row++) if (isPlaced(row)) placed++;
  if (placed === x.length) return table;
  context.warn(`points without a finite position are skipped: ${x.length - placed} of ${x.length}`);
  const rows = sequence(x.length).filter(isPlaced);
  return new Map(
    [...table].map(([key, column]) => {
      const { values, components = 1 } = column;
      const kept = gather(new Float64Array(placed * components), values, rows, components);
      return [key, { ...column, values: kept }];
    }),
  );
}

/** A point for each row of a table that has `x`, `y` and `z`. Other columns are data arrays. */
export function cloudOf(name: string, all: Table, context: LoadContext): Mesh {
  const table = withPositions(all, context);
  const positions = interleave(Float64Array, findColumns(table, [POSITION]) ?? []);
  const count = positions.length / 3;
  context.check('maxTriangles', count);
  const normalColumns = findColumns(table, NORMAL_NAMES);
  const normals = normalColumns && interleave(Float32Array, normalColumns);
  for (let at = 0; normals && at < normals.length; at += 3) normaliseAt(normals, at);
  const colors = readColors(table, context);
  return {
    name,
    kind: 'points',
    positions,
    indices: sequence(count),
    normals,
    colors,
    arrays: withOwnNames(arraysOf(table, 'vertices')),
    material: materialOf(undefined, colors),
  };
}
