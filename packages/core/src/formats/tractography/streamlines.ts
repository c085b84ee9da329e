import type { DataArray } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { rowsOf, withOwnNames } from '../mesh/data-arrays.ts';
import { cellOfEach, segmentsOf } from '../mesh/primitives.ts';
import { materialOf } from '../mesh/surface.ts';
import { invalidModel, SHORT_LINES } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { METRES } from '../units.ts';

export interface Streamlines {
  /** In millimetres to the right, the front and the top. */
  positions: Float32Array | Float64Array;
  /** The number of points in each. */
  sizes: Uint32Array;
  /** Those on primitives have a row for each streamline. */
  arrays?: DataArray[];
  /** How many the header says that there are. A writer that never went back to it leaves 0. */
  declared: number;
}

/** All streamlines as one part. */
export function modelOfStreamlines(
  file: ModelFile,
  { positions, sizes, arrays = [], declared }: Streamlines,
  context: LoadContext,
): Model {
  const counts = `the header declares ${declared} streamlines, but there are ${sizes.length}`;
  if (sizes.length < declared) throw invalidModel(file, `${counts}; is the file cut short?`);
  if (sizes.length > declared && declared > 0) context.warn(`${counts}, which are all drawn`);
  if (sizes.some((size) => size < 2)) context.warn(SHORT_LINES);
  const lines = arrays.some(({ on }) => on === 'primitives') && cellOfEach('segments', sizes);
  const mesh = {
    name: stemOf(file.path),
    kind: 'segments' as const,
    positions,
    indices: segmentsOf(sizes),
    arrays: withOwnNames(arrays).map((array) =>
      lines && array.on === 'primitives' ? rowsOf(array, lines, context) : array,
    ),
    material: materialOf(undefined, undefined),
  };
  return { meshes: [mesh], metres: METRES.millimetre };
}
