import { POLY_LINE, POLY_VERTEX } from './dataset.ts';

/** The faces of a kind of cell, as places among its points. Curved cells start with their corners. */
export interface Shape {
  faces: number[][];
  corners: number;
}

const shape = (...faces: number[][]): Shape => ({ faces, corners: Math.max(...faces.flat()) + 1 });

const ring = (sides: number) => Array.from({ length: sides }, (_, i) => i);

function prism(sides: number): Shape {
  const base = ring(sides);
  const walls = base.map((i) => [i, (i + 1) % sides, sides + ((i + 1) % sides), sides + i]);
  return shape(
    base.toReversed(),
    base.map((i) => i + sides),
    ...walls,
  );
}

function pyramid(sides: number): Shape {
  const base = ring(sides);
  return shape(base.toReversed(), ...base.map((i) => [i, (i + 1) % sides, sides]));
}

/** Pixels and voxels number their corners along the axes, and not around a face. */
const alongAxes = ({ faces }: Shape) =>
  shape(...faces.map((face) => face.map((corner) => corner ^ ((corner >> 1) & 1))));

/** Each shape, with its linear, quadratic, Lagrange and Bézier types. */
const TYPES: [Shape, number[]][] = [
  [shape(ring(3)), [5, 22, 34, 69, 76]],
  [shape(ring(4)), [9, 23, 28, 30, 70, 77]],
  [alongAxes(shape(ring(4))), [8]],
  [pyramid(3), [10, 24, 71, 78]],
  [pyramid(4), [14, 27, 37, 74, 81]],
  [prism(3), [13, 26, 31, 32, 73, 80]],
  [prism(4), [12, 25, 29, 33, 72, 79]],
  [alongAxes(prism(4)), [11]],
  [prism(5), [15]],
  [prism(6), [16]],
];

export const SHAPES = new Map(TYPES.flatMap(([own, types]) => types.map((type) => [type, own])));

export const EMPTY = 0;
export const POINT_TYPES = [1, POLY_VERTEX];
export const LINE_TYPES = [3, POLY_LINE];
/** Curved lines list both ends first, and then the points between them. */
export const CURVE_TYPES = [21, 35, 68, 75];
