import earcut from 'earcut';

type Positions = Float32Array | Float64Array;

/** The number of triangles that a face of `size` corners counts as. */
export const trianglesOfFace = (size: number) => Math.max(size - 2, 0);

function trianglesOfFaces(sizes: Uint32Array): number {
  let count = 0;
  for (let face = 0; face < sizes.length; face++) count += trianglesOfFace(sizes[face]);
  return count;
}

/**
 * Splits faces, concave ones too, into triangles that keep their order and winding. A face of n
 * corners always gives n - 2 triangles, of which some may have no area.
 * @param corners The vertex of each corner, face after face.
 * @param sizes The number of corners of each face.
 * @returns Three places in `corners` for each triangle.
 */
export function triangulate(
  positions: Positions,
  corners: Uint32Array,
  sizes: Uint32Array,
): Uint32Array {
  const triangles = new Uint32Array(trianglesOfFaces(sizes) * 3);
  const outline: number[] = [];
  let at = 0;
  let first = 0;
  for (let face = 0; face < sizes.length; first += sizes[face++]) {
    const size = sizes[face];
    if (size > 3 && flatten(outline, positions, corners, first, size) && !isConvex(outline)) {
      for (const corner of clipEars(outline)) triangles[at++] = first + corner;
      continue;
    }
    for (let corner = 2; corner < size; corner++) {
      triangles[at++] = first;
      triangles[at++] = first + corner - 1;
      triangles[at++] = first + corner;
    }
  }
  return triangles;
}

/**
 * Fills `outline` with the face as seen along the axis that it most nearly faces, counter-clockwise.
 * False when it has no area.
 */
function flatten(
  outline: number[],
  positions: Positions,
  corners: Uint32Array,
  first: number,
  size: number,
): boolean {
  const origin = corners[first] * 3;
  const offset = (corner: number, axis: number) =>
    positions[corners[first + corner] * 3 + axis] - positions[origin + axis];
  let largest = 0;
  let across = 0;
  for (let u = 0; u < 3; u++) {
    const v = (u + 1) % 3;
    let area = 0;
    for (let i = 2; i < size; i++) {
      area += offset(i - 1, u) * offset(i, v) - offset(i - 1, v) * offset(i, u);
    }
    if (Math.abs(area) > Math.abs(largest)) {
      largest = area;
      across = u;
    }
  }
  outline.length = size * 2;
  for (let i = 0; i < size; i++) {
    outline[i * 2] = offset(i, across) * Math.sign(largest);
    outline[i * 2 + 1] = offset(i, (across + 1) % 3);
  }
  return largest !== 0 && Number.isFinite(largest);
}

/** Twice the signed area of the triangle of three corners: positive for a left turn. */
function turn(outline: number[], a: number, b: number, c: number): number {
  const x = outline[a * 2];
  const y = outline[a * 2 + 1];
  return (
    (outline[b * 2] - x) * (outline[c * 2 + 1] - y) -
    (outline[b * 2 + 1] - y) * (outline[c * 2] - x)
  );
}

function isConvex(outline: number[]): boolean {
  const size = outline.length / 2;
  for (let i = 0; i < size; i++) {
    if (turn(outline, i, (i + 1) % size, (i + 2) % size) <= 0) return false;
  }
  return true;
}

function clipEars(outline: number[]): number[] {
  const size = outline.length / 2;
  const wanted = trianglesOfFace(size) * 3;
  const ears = earcut(outline).slice(0, wanted);
  for (let i = 0; i < ears.length; i += 3) {
    if (turn(outline, ears[i], ears[i + 1], ears[i + 2]) < 0) {
      [ears[i + 1], ears[i + 2]] = [ears[i + 2], ears[i + 1]];
    }
  }
  // Earcut leaves out repeated and collinear corners, whose triangles would have no area.
  const used = new Set(ears);
  for (let corner = 0; ears.length < wanted; corner++) {
    if (corner >= size) ears.push(0, 0, 0);
    else if (!used.has(corner)) ears.push(corner, corner, corner);
  }
  return ears;
}
