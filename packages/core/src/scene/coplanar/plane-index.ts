/**
 * A plane that faces are moved onto, so that they tie in depth: a unit normal, a distance, and how far
 * from it a corner may lie.
 */
export const SHARED_PLANE = 5;

/** How many of a part's planes count once it has a transform, when a shader goes through them. */
export const MOST_PLACED_PLANES = 8;

/** A face's own normal must agree this well, or it is a sliver that stands across the plane. */
export const LEAST_AGREEMENT = 0.99;

/** The cells to a unit of a normal, and to a radius of the scene; and the error allowed in either. */
const [NORMAL_CELLS, DISTANCE_CELLS, DOUBT] = [64, 1024, 1 / 4096];

/** Keeps a look-up short among thousands of parallel sheets. */
const MOST_IN_CELL = 32;

/** A triangle's nine coordinates, and its own plane. */
export interface Face {
  corners: ArrayLike<number>;
  plane: ArrayLike<number>;
}

/** 1 or -1 if a face lies in the plane at `at`, by the way that it points; else 0. */
export function sideIn(planes: ArrayLike<number>, at: number, { corners, plane }: Face): number {
  const [x, y, z] = [planes[at], planes[at + 1], planes[at + 2]];
  for (let i = 0; i < 9; i += 3) {
    const height = x * corners[i] + y * corners[i + 1] + z * corners[i + 2] - planes[at + 3];
    if (!(Math.abs(height) <= planes[at + 4])) return 0;
  }
  const agreement = x * plane[0] + y * plane[1] + z * plane[2];
  return Math.abs(agreement) > LEAST_AGREEMENT ? Math.sign(agreement) : 0;
}

/** Finds the first of many planes that a face lies in. */
export class PlaneIndex {
  readonly planes: number[] = [];
  private readonly cells = new Map<number, number[]>();
  private readonly scales: number[];

  constructor(private readonly radius: number) {
    this.scales = [NORMAL_CELLS, NORMAL_CELLS, NORMAL_CELLS, DISTANCE_CELLS / radius];
  }

  /** Gives where it is among `planes`. */
  add(plane: ArrayLike<number>, tolerance: number): number {
    const at = this.planes.push(plane[0], plane[1], plane[2], plane[3], tolerance) - SHARED_PLANE;
    const sign = signOf(plane);
    let keys = [0];
    for (let i = 0; i < 4; i++) {
      const doubt = i === 3 ? DOUBT * this.radius : DOUBT;
      const low = Math.round((sign * plane[i] - doubt) * this.scales[i]);
      const high = Math.round((sign * plane[i] + doubt) * this.scales[i]);
      const lower = keys.map((key) => mixed(key, low));
      keys = low === high ? lower : lower.concat(keys.map((key) => mixed(key, high)));
    }
    for (const key of keys) {
      const cell = this.cells.get(key);
      if (!cell) this.cells.set(key, [at]);
      else if (cell.length < MOST_IN_CELL) cell.push(at);
    }
    return at;
  }

  /** Where that plane is among `planes`, or -1. */
  find(face: Face): number {
    const sign = signOf(face.plane);
    let key = 0;
    for (let i = 0; i < 4; i++) key = mixed(key, Math.round(sign * face.plane[i] * this.scales[i]));
    return this.cells.get(key)?.find((at) => sideIn(this.planes, at, face) !== 0) ?? -1;
  }
}

/** Faces that point opposite ways go in one cell. The direction is askew, so that few are square to it. */
const signOf = (plane: ArrayLike<number>) =>
  0.5377 * plane[0] + 0.7193 * plane[1] + 0.4398 * plane[2] < 0 ? -1 : 1;

/** Small enough for a map to take as an integer. */
const mixed = (key: number, cell: number) => (Math.imul(key, 0x9e3779b1) + cell) & 0x3fffffff;
