import type { LoadContext } from '../load-context.ts';
import { type CellList, CellLists, type Cells as Drawn } from '../mesh/cell-lists.ts';
import { pick } from '../mesh/indexing.ts';
import { NumberList } from '../mesh/number-list.ts';
import { unrollStrips } from '../mesh/strips.ts';
import { matchFaces, startsOf } from '../mesh/twins.ts';
import { CURVE_TYPES, EMPTY, LINE_TYPES, POINT_TYPES, SHAPES, type Shape } from './cell-shapes.ts';
import { type Cells, type Dataset, POLYGON, POLYHEDRON, STRIP } from './dataset.ts';

type Fault = (cause: string) => Error;

/** Six times the volume that a solid's faces enclose: negative if its points are in mirror order. */
function volumeOf({ faces }: Shape, cell: Float64Array, points: Float64Array): number {
  const along = (corner: number, axis: number) =>
    points[cell[corner] * 3 + (axis % 3)] - points[cell[0] * 3 + (axis % 3)];
  let volume = 0;
  for (const face of faces) {
    if (face.includes(0)) continue;
    for (let i = 2; i < face.length; i++) {
      const [a, b, c] = [face[0], face[i - 1], face[i]];
      for (let x = 0; x < 3; x++) {
        volume +=
          along(a, x) * (along(b, x + 1) * along(c, x + 2) - along(b, x + 2) * along(c, x + 1));
      }
    }
  }
  return volume;
}

const inOrder = (curve: Float64Array) =>
  curve.map((point, i) => (i === 0 ? point : (curve[i + 1] ?? curve[1])));

/** The faces of all cells, inner ones too, and their lines and points. */
class Faces {
  readonly lists: CellLists;
  /** The numbers of the faces that bound a solid. */
  readonly walls = new NumberList(Uint32Array);
  private cell = 0;
  private readonly points: Float64Array;
  private readonly context: LoadContext;
  private readonly fault: Fault;

  constructor(points: Float64Array, context: LoadContext, fault: Fault) {
    this.lists = new CellLists(context);
    this.points = points;
    this.context = context;
    this.fault = (cause) => fault(`cell ${this.cell} ${cause}`);
  }

  addCells({ types, connectivity, ends, facesOf }: Cells): void {
    for (let i = 0, start = 0; i < ends.length; start = ends[i++], this.cell++) {
      if (!(ends[i] >= start && ends[i] <= connectivity.length)) {
        throw this.fault(`ends at ${ends[i]}, in a list of ${connectivity.length} points`);
      }
      const type = typeof types === 'number' ? types : types[i];
      const cell = connectivity.subarray(start, ends[i]);
      const shape = SHAPES.get(type);
      if (shape) this.addShape(shape, cell);
      else if (type === POLYGON) this.addFace(cell, 0, cell.length);
      else if (type === POLYHEDRON) this.addPolyhedron(facesOf?.(i) ?? cell);
      else if (type === STRIP) this.addStrip(cell);
      else if (POINT_TYPES.includes(type)) this.addLoose(this.lists.points, cell);
      else if (LINE_TYPES.includes(type)) this.addLoose(this.lists.segments, cell);
      else if (CURVE_TYPES.includes(type)) this.addLoose(this.lists.segments, inOrder(cell));
      else if (type !== EMPTY)
        this.context.warnOf(`${type}`, 'VTK cells are skipped, of the types');
    }
  }

  private addLoose(list: CellList, cell: Float64Array): void {
    if (!this.context.takesLines()) return;
    for (const point of cell) {
      this.check(point);
      list.corners.push(point);
    }
    this.lists.end(list, cell.length, this.cell);
  }

  private addShape(shape: Shape, cell: Float64Array): void {
    if (cell.length < shape.corners) {
      throw this.fault(`has ${cell.length} points, but its type has ${shape.corners} corners`);
    }
    if (cell.length > shape.corners) {
      this.context.warn('curved cells are drawn flat, through their corners');
    }
    const isSolid = shape.faces.length > 1;
    const isMirrored = isSolid && volumeOf(shape, cell, this.points) < 0;
    for (const face of shape.faces) {
      for (let i = 0; i < face.length; i++) {
        this.addCorner(cell[face[isMirrored ? face.length - 1 - i : i]]);
      }
      this.endFace(face.length, isSolid);
    }
  }

  private addPolyhedron(list: ArrayLike<number>): void {
    for (let face = 0, at = 1; face < list[0]; face++, at += list[at] + 1) {
      if (!(list[at] >= 0 && at + list[at] < list.length && Number.isInteger(list[at]))) {
        throw this.fault('is a polyhedron whose list of faces is damaged');
      }
      this.addFace(list, at + 1, list[at], true);
    }
  }

  private addStrip(cell: Float64Array): void {
    for (const point of cell) this.check(point);
    const { corners } = unrollStrips(cell, [cell.length], this.context);
    for (let at = 0; at < corners.length; at += 3) this.addFace(corners, at, 3);
  }

  private addFace(list: ArrayLike<number>, first: number, size: number, isWall = false): void {
    for (let i = 0; i < size; i++) this.addCorner(list[first + i]);
    this.endFace(size, isWall);
  }

  private addCorner(point: number): void {
    this.check(point);
    this.lists.triangles.corners.push(point);
  }

  private check(point: number): void {
    const count = this.points.length / 3;
    if (point !== point >>> 0 || point >= count) {
      throw this.fault(`uses point ${point}, but there are ${count} points`);
    }
  }

  private endFace(size: number, isWall: boolean): void {
    const { triangles } = this.lists;
    if (isWall) this.walls.push(triangles.sizes.length);
    this.lists.end(triangles, size, this.cell, isWall);
  }
}

function withoutInner({ kind, corners, sizes, rows }: Drawn, walls: Uint32Array): Drawn {
  const starts = startsOf(sizes);
  const matches = matchFaces(corners, starts);
  const sharers = new Uint32Array(sizes.length);
  for (const match of matches) sharers[match]++;
  const hidden = new Uint8Array(sizes.length);
  for (const wall of walls) hidden[wall] = Number(sharers[matches[wall]] > 1);
  const kept = new NumberList(Uint32Array);
  for (let face = 0; face < sizes.length; face++) {
    if (hidden[face]) continue;
    for (let at = starts[face]; at < starts[face + 1]; at++) kept.push(corners[at]);
  }
  const shown = (values: Uint32Array) => values.filter((_, face) => !hidden[face]);
  return { kind, corners: kept.toArray(), sizes: shown(sizes), rows: shown(rows) };
}

/**
 * The flat cells and the faces of solid cells that no other cell has, then the lines, then the
 * points. `rows` has the cell of each.
 */
export function outerSurface(
  { points, cells }: Dataset,
  context: LoadContext,
  fault: Fault,
): Drawn[] {
  const faces = new Faces(points, context, fault);
  for (const some of cells) faces.addCells(some);
  const grid = cells.at(0)?.grid;
  return faces.lists.finish().map((own) => {
    if (grid) return { ...own, rows: pick(grid.cells, own.rows) };
    const hasWalls = own.kind === 'triangles' && faces.walls.length > 0;
    return hasWalls ? withoutInner(own, faces.walls.toArray()) : own;
  });
}
