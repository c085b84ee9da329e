import { NumberList } from '../mesh/number-list.ts';
import { type Cells, QUAD } from './dataset.ts';

/** The quads on the outside of a structured grid with so many points along each axis. */
export function boundaryOfGrid(size: number[]): Cells {
  const strides = [1, size[0], size[0] * size[1]];
  const corners = new NumberList(Float64Array);
  for (let axis = 0; axis < 3 && size.every((points) => points > 0); axis++) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    for (const layer of new Set([0, size[axis] - 1])) {
      const [a, b] = layer === size[axis] - 1 ? [u, v] : [v, u];
      for (let j = 0; j + 1 < size[b]; j++) {
        for (let i = 0; i + 1 < size[a]; i++) {
          const first = layer * strides[axis] + i * strides[a] + j * strides[b];
          for (const step of [0, strides[a], strides[a] + strides[b], strides[b]]) {
            corners.push(first + step);
          }
        }
      }
    }
  }
  const ends = Float64Array.from({ length: corners.length / 4 }, (_, quad) => (quad + 1) * 4);
  return { types: QUAD, connectivity: corners.toArray(), ends };
}
