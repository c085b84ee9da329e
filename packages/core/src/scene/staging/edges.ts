import { mat4d } from 'wgpu-matrix';
import type { Vec3 } from '../../protocol/index.ts';
import type { Viewpoint } from '../camera.ts';
import { Memo } from '../memo.ts';
import { createMaterial, type Material, type Part, type Scene } from '../scene.ts';
import { transformPoints } from '../transform.ts';
import { dot, normalize, scale, subtract } from '../vector.ts';
import type { Addition } from './addition.ts';
import type { Arrangement } from './arrangement.ts';
import { edgesOf, type MeshEdges } from './mesh-edges.ts';

/** Lines along the edges of a scene's parts. */
export interface EdgeLines extends Addition {
  /** For each segment, the id of its part. */
  owners: number[];
}

/** Gathers segments, cut by the sections, into one part. */
class Lines {
  private readonly points: number[] = [];
  private readonly owners: number[] = [];
  private readonly ends = new Float64Array(6);

  constructor(private readonly arrangement: Arrangement) {}

  /** One of the edges of a part's mesh. `move` may change its ends once they are cut. */
  addEdge(
    part: Part,
    { ends }: MeshEdges,
    edge: number,
    move?: (ends: Float64Array) => void,
  ): void {
    const { positions } = this.arrangement.scene;
    for (let i = 0; i < 6; i++) {
      this.ends[i] =
        positions[3 * (part.mesh.firstVertex + ends[2 * edge + (i < 3 ? 0 : 1)]) + (i % 3)];
    }
    if (part.transform) transformPoints(this.ends, part.transform);
    for (const blade of this.arrangement.cut?.blades ?? []) {
      const [a, b] = [blade.heightOf(this.ends), blade.heightOf(this.ends, 3)];
      if (a <= 0 && b <= 0) continue;
      if (a >= 0 && b >= 0) return;
      for (let i = 0; i < 3; i++) {
        this.ends[a > 0 ? i : i + 3] =
          this.ends[i] + ((this.ends[i + 3] - this.ends[i]) * a) / (a - b);
      }
    }
    move?.(this.ends);
    this.add(part, this.ends);
  }

  add({ id }: Part, ends: ArrayLike<number>): void {
    this.points.push(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]);
    this.owners.push(id);
  }

  finish(material: Material, firstTriangle: number): EdgeLines {
    const { owners } = this;
    const { colors, uvs, bounds } = this.arrangement.scene;
    const [triangleCount, vertexCount] = [owners.length, 2 * owners.length];
    const store = {
      positions: new Float32Array(this.points),
      normals: new Float32Array(3 * vertexCount),
      colors: colors && new Float32Array(4 * vertexCount).fill(1),
      uvs: uvs && new Float32Array(4 * vertexCount),
      indices: new Uint32Array(3 * triangleCount).map(
        (_, at) => 2 * Math.floor(at / 3) + Math.min(1, at % 3),
      ),
    };
    const part: Part = {
      ...{ id: -1, role: 'edges', name: 'edges', ancestors: [], material, bounds, transform: null },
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

/** The surfaces of which something shows. */
function surfacesOf({ scene, looks, cut }: Arrangement): Part[] {
  const isThere = (part: Part) => cut?.losses[part.id] !== 2 || cut.rims.has(part);
  return scene.parts.filter(
    (part) => part.mesh.kind === 'triangles' && !looks.hidden[part.id] && isThere(part),
  );
}

export interface EdgeStyle {
  /** In degrees. */
  angle: number;
  color: Vec3;
}

const creaseBend = ({ angle }: EdgeStyle) => Math.cos((angle * Math.PI) / 180) - 1e-6;

const materialOf = ({ color }: EdgeStyle) => createMaterial({ color: [...color, 1], unlit: true });

const creases = new Memo<Arrangement, EdgeLines>(1);

/** The creases and borders, those that sections make too. No camera changes them. */
export function creasesOf(arrangement: Arrangement, style: EdgeStyle, first: number): EdgeLines {
  return creases.get(arrangement, JSON.stringify(style), () => {
    const lines = new Lines(arrangement);
    const least = creaseBend(style);
    for (const part of surfacesOf(arrangement)) {
      const edges = edgesOf(arrangement.scene, part.mesh);
      for (let edge = 0; edge < edges.bends.length; edge++) {
        if (edges.bends[edge] < least) lines.addEdge(part, edges, edge);
      }
      for (const [from, to] of arrangement.cut?.rims.get(part) ?? []) {
        lines.add(part, [...from.slice(0, 3), ...to.slice(0, 3)]);
      }
    }
    return lines.finish(materialOf(style), first);
  });
}

/** 1 for each triangle that has its front to the eye. */
function facingOf({ transform }: Part, { planes }: MeshEdges, viewpoint: Viewpoint): Uint8Array {
  const w = Number(viewpoint.perspective);
  const eye = Float64Array.from(w ? viewpoint.eye : scale(viewpoint.forward, -1));
  if (transform) {
    const inverse = mat4d.inverse(transform) as Float64Array;
    transformPoints(eye, w ? inverse : inverse.fill(0, 12, 15));
  }
  const [x, y, z] = eye;
  const facing = new Uint8Array(planes.length / 4);
  for (let i = 0, at = 0; i < facing.length; i++, at += 4) {
    facing[i] = Number(
      planes[at] * x + planes[at + 1] * y + planes[at + 2] * z > planes[at + 3] * w,
    );
  }
  return facing;
}

/** Where an edge of a part's mesh points, away from both its faces. */
function outwardOf(
  scene: Scene,
  part: Part,
  { ends, faces, planes }: MeshEdges,
  edge: number,
): Vec3 {
  const { firstVertex, firstTriangle } = part.mesh;
  const [a, b] = [faces[2 * edge], faces[2 * edge + 1]];
  const out = new Float64Array(3);
  let inward = 0;
  for (let i = 0; i < 3; i++) {
    out[i] = planes[4 * (a >> 1) + i] + planes[4 * (b >> 1) + i] * ((a ^ b) & 1 ? -1 : 1);
    const start = scene.positions[3 * (firstVertex + ends[2 * edge]) + i];
    for (let at = 3 * (firstTriangle + (a >> 1)), corner = 0; corner < 3; corner++) {
      inward += out[i] * (scene.positions[3 * scene.indices[at + corner] + i] - start);
    }
  }
  if (part.transform) transformPoints(out, part.transform.slice().fill(0, 12, 15));
  return scale(normalize([out[0], out[1], out[2]]), inward > 0 ? -1 : 1);
}

/**
 * The smooth edges at which a surface turns away from the eye. The surface would hide the inner half
 * of such a line, so it is moved out by `halfWidth`: a slope in perspective, else a length.
 */
export function outlinesOf(
  arrangement: Arrangement,
  style: EdgeStyle,
  viewpoint: Viewpoint,
  halfWidth: number,
  first: number,
): EdgeLines {
  const { eye, forward, perspective } = viewpoint;
  const lines = new Lines(arrangement);
  const least = creaseBend(style);
  for (const part of surfacesOf(arrangement)) {
    const edges = edgesOf(arrangement.scene, part.mesh);
    const { faces, bends } = edges;
    const facing = facingOf(part, edges, viewpoint);
    for (let edge = 0; edge < bends.length; edge++) {
      const a = faces[2 * edge];
      const b = faces[2 * edge + 1];
      const turns = (facing[a >> 1] ^ facing[b >> 1] ^ a ^ b) & 1;
      if (!turns || bends[edge] < least) continue;
      lines.addEdge(part, edges, edge, (ends) => {
        const out = outwardOf(arrangement.scene, part, edges, edge);
        const w = perspective ? dot(subtract([ends[0], ends[1], ends[2]], eye), forward) : 1;
        for (let i = 0; i < 6; i++) ends[i] += out[i % 3] * halfWidth * Math.max(w, 0);
      });
    }
  }
  return lines.finish(materialOf(style), first);
}
