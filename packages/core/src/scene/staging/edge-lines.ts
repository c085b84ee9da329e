import type { Material, Part } from '../scene.ts';
import { transformPoints } from '../transform.ts';
import type { Addition } from './addition.ts';
import type { Arrangement } from './arrangement.ts';
import type { MeshEdges } from './mesh-edges.ts';
import { Thinner } from './thinner.ts';

/** Lines along the edges of a scene's parts, as one part. */
export interface EdgeLines extends Addition {
  /** For each segment, the id of the part that it outlines. */
  owners: number[];
}

/** Gathers them, one after another in `ends`. */
export class EdgeLinesBuilder {
  readonly ends = new Float64Array(6);
  private points = new Float32Array(6 * 1024);
  private readonly owners: number[] = [];
  private readonly thinner: Thinner;

  /** Detail finer than `grain` is merged. */
  constructor(
    private readonly arrangement: Arrangement,
    grain: number,
  ) {
    this.thinner = new Thinner(grain);
  }

  /** Takes an edge of a part's mesh to where the part is, and cuts it. False if nothing is left. */
  take({ mesh, transform }: Part, edges: MeshEdges, edge: number): boolean {
    const { ends } = this;
    const { scene, cut } = this.arrangement;
    for (let end = 0; end < 2; end++) {
      const from = 3 * (mesh.firstVertex + edges.ends[2 * edge + end]);
      for (let i = 0; i < 3; i++) ends[3 * end + i] = scene.positions[from + i];
    }
    if (transform) transformPoints(ends, transform);
    if (!cut) return this.thinner.keeps(ends);
    for (const blade of cut.blades) {
      const [a, b] = [blade.heightOf(ends), blade.heightOf(ends, 3)];
      if (a <= 0 && b <= 0) continue;
      if (a >= 0 && b >= 0) return false;
      for (let i = 0; i < 3; i++)
        ends[a > 0 ? i : i + 3] = ends[i] + ((ends[i + 3] - ends[i]) * a) / (a - b);
    }
    return this.thinner.keeps(ends);
  }

  /** The same for two points that are in place. */
  takePoints(from: number[], to: number[]): boolean {
    this.ends.set([from[0], from[1], from[2], to[0], to[1], to[2]]);
    return this.thinner.keeps(this.ends);
  }

  /** Adds what was taken last. */
  add({ id }: Part): void {
    const at = 6 * (this.owners.push(id) - 1);
    if (at === this.points.length) {
      const full = this.points;
      this.points = new Float32Array(2 * at);
      this.points.set(full);
    }
    for (let i = 0; i < 6; i++) this.points[at + i] = this.ends[i];
  }

  finish(material: Material, firstTriangle: number): EdgeLines {
    const { owners } = this;
    const { colors, uvs, bounds } = this.arrangement.scene;
    const [triangleCount, vertexCount] = [owners.length, 2 * owners.length];
    const indices = new Uint32Array(3 * triangleCount);
    for (let i = 0; i < triangleCount; i++) {
      indices[3 * i] = 2 * i;
      indices[3 * i + 1] = indices[3 * i + 2] = 2 * i + 1;
    }
    const store = {
      positions: this.points.subarray(0, 3 * vertexCount),
      normals: new Float32Array(3 * vertexCount),
      colors: colors && new Float32Array(4 * vertexCount).fill(1),
      uvs: uvs && new Float32Array(4 * vertexCount),
      indices,
    };
    const part: Part = {
      id: -1,
      role: 'edges',
      name: 'edges',
      ancestors: [],
      material,
      bounds,
      transform: null,
      mesh: {
        store,
        kind: 'segments',
        arrays: [],
        firstVertex: 0,
        vertexCount,
        firstTriangle: 0,
        triangleCount,
      },
      firstTriangle,
      triangleCount,
    };
    return { store, parts: triangleCount > 0 ? [part] : [], owners };
  }
}
