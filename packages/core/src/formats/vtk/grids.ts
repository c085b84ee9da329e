import { sequence } from '../mesh/indexing.ts';
import { NumberList } from '../mesh/number-list.ts';
import { type Cells, POLY_LINE, QUAD } from './dataset.ts';

const endsOf = (cells: number, size: number) =>
  Float64Array.from({ length: cells }, (_, cell) => (cell + 1) * size);

function lineOfGrid(count: number): Cells {
  const connectivity = Float64Array.from({ length: 2 * count }, (_, end) => (end + 1) >> 1);
  return {
    types: POLY_LINE,
    connectivity,
    ends: endsOf(count, 2),
    grid: { cells: sequence(count), count },
  };
}

/** The quads on the outside of a structured grid with so many points along each axis, or its line. */
export function boundaryOfGrid(size: number[]): Cells {
  const cellsAlong = size.map((points) => (points > 1 ? points - 1 : points));
  const count = cellsAlong[0] * cellsAlong[1] * cellsAlong[2];
  if (size.filter((points) => points > 1).length === 1) return lineOfGrid(count);
  const strides = [1, size[0], size[0] * size[1]];
  const cellStrides = [1, cellsAlong[0], cellsAlong[0] * cellsAlong[1]];
  const [corners, cells] = [new NumberList(Float64Array), new NumberList(Uint32Array)];
  for (let axis = 0; axis < 3 && count > 0; axis++) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    for (const layer of new Set([0, size[axis] - 1])) {
      const [a, b] = layer === size[axis] - 1 ? [u, v] : [v, u];
      const behind = Math.max(layer - 1, 0) * cellStrides[axis];
      for (let j = 0; j + 1 < size[b]; j++) {
        for (let i = 0; i + 1 < size[a]; i++) {
          const first = layer * strides[axis] + i * strides[a] + j * strides[b];
          for (const step of [0, strides[a], strides[a] + strides[b], strides[b]]) {
            corners.push(first + step);
          }
          cells.push(behind + i * cellStrides[a] + j * cellStrides[b]);
        }
      }
    }
  }
  const grid = { cells: cells.toArray(), count };
  return { types: QUAD, connectivity: corners.toArray(), ends: endsOf(cells.length, 4), grid };
}
