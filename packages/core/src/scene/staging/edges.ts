import { mat4d } from 'wgpu-matrix';
import type { Vec3 } from '../../protocol/index.ts';
import type { Viewpoint } from '../camera.ts';
import { Memo } from '../memo.ts';
import { normaliseAt } from '../normals.ts';
import { createMaterial, type Part, type Scene } from '../scene.ts';
import { normalMatrix, transformPoints } from '../transform.ts';
import { centreOf, dot, scale, subtract } from '../vector.ts';
import type { Arrangement } from './arrangement.ts';
import { type EdgeLines, EdgeLinesBuilder } from './edge-lines.ts';
import { edgesOf, type MeshEdges } from './mesh-edges.ts';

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
  /** A slope in perspective, else a length. */
  width: number;
}

const creaseBend = ({ angle }: EdgeStyle) => Math.cos((angle * Math.PI) / 180) - 1e-6;

const materialOf = ({ color }: EdgeStyle) => createMaterial({ color: [...color, 1], unlit: true });

/** About a line's width where the scene is nearest. It changes in steps, and not at all in an orbit. */
function grainOf(
  { bounds, origin, radius }: Scene,
  { width }: EdgeStyle,
  viewpoint: Viewpoint,
): number {
  const toCentre = dot(
    subtract(subtract(centreOf(bounds), origin), viewpoint.eye),
    viewpoint.forward,
  );
  const size = width * (viewpoint.perspective ? Math.max(0, toCentre - radius) : 1);
  return 2 ** (Math.ceil(2 * Math.log2(size)) / 2);
}

/** In widths: a little under half, which would leave cracks between an outline and its surface. */
const OUTSET = 0.35;

const creases = new Memo<Arrangement, EdgeLines>(2);

/** The creases and borders, those that sections make too. */
export function creasesOf(
  arrangement: Arrangement,
  style: EdgeStyle,
  viewpoint: Viewpoint,
  first: number,
): EdgeLines {
  const grain = grainOf(arrangement.scene, style, viewpoint);
  return creases.get(arrangement, [style.angle, style.color, grain].join(), () => {
    const lines = new EdgeLinesBuilder(arrangement, grain);
    const least = creaseBend(style);
    for (const part of surfacesOf(arrangement)) {
      const edges = edgesOf(arrangement.scene, part.mesh);
      for (let edge = 0; edge < edges.bends.length; edge++) {
        if (edges.bends[edge] < least && lines.take(part, edges, edge)) lines.add(part);
      }
      for (const [from, to] of arrangement.cut?.rims.get(part) ?? []) {
        if (lines.takePoints(from, to)) lines.add(part);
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
  const x = eye[0];
  const y = eye[1];
  const z = eye[2];
  const facing = new Uint8Array(planes.length / 4);
  for (let i = 0, at = 0; i < facing.length; i++, at += 4) {
    facing[i] = Number(
      planes[at] * x + planes[at + 1] * y + planes[at + 2] * z > planes[at + 3] * w,
    );
  }
  return facing;
}

/** The smooth edges between a face that is turned to the eye and one that is turned away. */
function turningEdges({ faces, bends }: MeshEdges, facing: Uint8Array, least: number): number[] {
  const found: number[] = [];
  for (let edge = 0; edge < bends.length; edge++) {
    const a = faces[2 * edge];
    const b = faces[2 * edge + 1];
    if ((facing[a >> 1] ^ facing[b >> 1] ^ a ^ b) & 1 && bends[edge] >= least) found.push(edge);
  }
  return found;
}

/** Writes where an edge of a part's mesh points, away from both its faces. */
function findOutward(
  { positions, indices }: Scene,
  { mesh }: Part,
  { ends, faces, planes }: MeshEdges,
  edge: number,
  out: Float64Array,
): void {
  const a = faces[2 * edge];
  const b = faces[2 * edge + 1];
  const start = 3 * (mesh.firstVertex + ends[2 * edge]);
  const corners = 3 * (mesh.firstTriangle + (a >> 1));
  let inward = 0;
  for (let i = 0; i < 3; i++) {
    out[i] = planes[4 * (a >> 1) + i] + planes[4 * (b >> 1) + i] * ((a ^ b) & 1 ? -1 : 1);
    for (let at = corners; at < corners + 3; at++) {
      inward += out[i] * (positions[3 * indices[at] + i] - positions[start + i]);
    }
  }
  for (let i = 0; i < 3 && inward > 0; i++) out[i] = -out[i];
}

/**
 * The lines along which smooth surfaces turn away from the eye. A surface would hide the inner half
 * of such a line, so it is moved out.
 */
export function outlinesOf(
  arrangement: Arrangement,
  style: EdgeStyle,
  viewpoint: Viewpoint,
  first: number,
): EdgeLines {
  const { scene } = arrangement;
  const { eye, forward, perspective } = viewpoint;
  const lines = new EdgeLinesBuilder(arrangement, grainOf(scene, style, viewpoint));
  const { ends } = lines;
  const out = new Float64Array(3);
  for (const part of surfacesOf(arrangement)) {
    const edges = edgesOf(scene, part.mesh);
    const turn = part.transform && normalMatrix(part.transform);
    for (const edge of turningEdges(edges, facingOf(part, edges, viewpoint), creaseBend(style))) {
      if (!lines.take(part, edges, edge)) continue;
      findOutward(scene, part, edges, edge, out);
      if (turn) transformPoints(out, turn);
      normaliseAt(out, 0);
      let w = Number(!perspective);
      for (let i = 0; i < 3 && perspective; i++) w += (ends[i] - eye[i]) * forward[i];
      for (let i = 0; i < 6; i++) ends[i] += out[i % 3] * OUTSET * style.width * Math.max(w, 0);
      lines.add(part);
    }
  }
  return lines.finish(materialOf(style), first);
}
