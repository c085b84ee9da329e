import { emptyBox, include } from '../extent.ts';
import type { Part, PrimitiveKind, Scene, Store } from '../scene.ts';
import { add } from '../vector.ts';

/** Parts that a shot draws beside the scene's own, and numbers after them. */
export interface Addition {
  store: Store;
  parts: Part[];
}

/** A vertex's position and normal; then its colour and its uvs, each if the scene has any. */
export type Corner = number[];

export const samePoint = (a: Corner, b: Corner) => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];

/** The number that follows an addition's last. */
export const endOf = ({ parts }: Addition, otherwise: number) =>
  parts.reduce((_, part) => part.firstTriangle + part.triangleCount, otherwise);

/** A vertex at a point, with no normal, in white. */
export const plainCorner = ({ colors, uvs }: Scene, [x, y, z]: number[]): Corner => [
  ...[x, y, z, 0, 0, 0],
  ...(colors ? [1, 1, 1, 1] : []),
  ...(uvs ? [0, 0, 0, 0] : []),
];

/** A convex polygon, a segment or a point. */
export interface Shape {
  corners: Corner[];
  plane: number[];
  /** The number that it breaks ties by, if not its own. */
  rank?: number;
}

export type Template = Pick<Part, 'id' | 'role' | 'name' | 'ancestors' | 'material'>;

/** Gathers shapes into parts, whose primitives are numbered from `first` on. */
export class AdditionBuilder {
  private readonly corners: Corner[] = [];
  private readonly indices: number[] = [];
  private readonly planes: number[] = [];
  private readonly ranks: number[] = [];
  private readonly parts: Part[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly first: number,
  ) {}

  /** Adds no part if nothing is left of the shapes. */
  add(template: Template, kind: PrimitiveKind, shapes: Shape[]): void {
    const [firstVertex, firstTriangle] = [this.corners.length, this.ranks.length];
    const bounds = emptyBox();
    for (const { corners, plane, rank } of shapes) {
      const distinct = corners.filter((corner, i) => i === 0 || !samePoint(corner, corners[i - 1]));
      if (distinct.length > 1 && samePoint(distinct[0], distinct[distinct.length - 1]))
        distinct.pop();
      const count = distinct.length - { triangles: 2, segments: 1, points: 0 }[kind];
      if (count < 1) continue;
      const [start, last] = [this.corners.length, distinct.length - 1];
      for (const corner of distinct) {
        this.corners.push(corner);
        include(bounds, add([corner[0], corner[1], corner[2]], this.scene.origin));
      }
      for (let i = 0; i < count; i++) {
        this.indices.push(start, start + Math.min(i + 1, last), start + Math.min(i + 2, last));
        this.planes.push(...plane);
        this.ranks.push(rank ?? this.first + this.ranks.length);
      }
    }
    const triangleCount = this.ranks.length - firstTriangle;
    if (triangleCount === 0) return;
    const vertexCount = this.corners.length - firstVertex;
    this.parts.push({
      ...template,
      mesh: { kind, arrays: [], firstVertex, vertexCount, firstTriangle, triangleCount },
      transform: null,
      bounds,
      firstTriangle: this.first + firstTriangle,
      triangleCount,
    });
  }

  finish(): Addition {
    const { corners, scene, parts } = this;
    const column = (from: number, width: number) => {
      const values = new Float32Array(width * corners.length);
      corners.forEach((corner, at) => {
        for (let i = 0; i < width; i++) values[width * at + i] = corner[from + i];
      });
      return values;
    };
    const store = {
      positions: column(0, 3),
      normals: column(3, 3),
      colors: scene.colors && column(6, 4),
      uvs: scene.uvs && column(scene.colors ? 10 : 6, 4),
      indices: Uint32Array.from(this.indices),
      planes: Float64Array.from(this.planes),
      ranks: Uint32Array.from(this.ranks),
    };
    for (const { mesh } of parts) mesh.store = store;
    return { store, parts };
  }
}
