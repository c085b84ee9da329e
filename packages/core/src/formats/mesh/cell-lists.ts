import type { PrimitiveKind } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { NumberList } from './number-list.ts';
import { primitivesOfCell } from './primitives.ts';

const listOf = (kind: PrimitiveKind) => ({
  kind,
  corners: new NumberList(Uint32Array),
  sizes: new NumberList(Uint32Array),
  rows: new NumberList(Uint32Array),
});

export interface Cells {
  kind: PrimitiveKind;
  corners: Uint32Array;
  sizes: Uint32Array;
  /** Each cell's number in the file. */
  rows: Uint32Array;
}

export type CellList = ReturnType<typeof listOf>;

/** Sorts the cells of a file that mixes faces, lines and points, and holds them to the limit. */
export class CellLists {
  readonly triangles = listOf('triangles');
  readonly segments = listOf('segments');
  readonly points = listOf('points');
  private primitives = 0;

  constructor(private readonly context: LoadContext) {}

  /** Ends a cell whose corners have been pushed. One that may stay hidden is not yet counted. */
  end(list: CellList, size: number, row: number, mayHide = false): void {
    list.sizes.push(size);
    list.rows.push(row);
    if (!mayHide) this.primitives += primitivesOfCell(list.kind, size);
    this.context.check('maxTriangles', this.primitives);
  }

  /** The kinds that have any cells, faces first. */
  finish(): Cells[] {
    return [this.triangles, this.segments, this.points]
      .filter(({ sizes }) => sizes.length > 0)
      .map(({ kind, corners, sizes, rows }) => ({
        kind,
        corners: corners.toArray(),
        sizes: sizes.toArray(),
        rows: rows.toArray(),
      }));
  }
}
