import { drawnParts, isKept, type PartTriangle } from '../reference/capture.ts';
import { pixelSize } from '../reference/project.ts';
import { indicesOf, pointsOf } from '../scene/instances.ts';
import type { Part, Scene } from '../scene/scene.ts';
import { type Shot, strokeReach } from '../scene/shot.ts';

/** In pixels from the pixel's centre: enough for any sample, and for the snapping of corners. */
const REACH = 0.5;

/** For each vertex, a bit for each of the four planes around the pixel that it lies beyond. */
function outcodes(
  shot: Shot,
  positions: ArrayLike<number>,
  x: number,
  y: number,
  pixels: number,
): Uint8Array {
  const { eye, right, up, forward, perspective } = shot.viewpoint;
  const size = pixelSize(shot);
  const centreX = (x + 0.5 - shot.request.width / 2) * size;
  const centreY = (shot.request.height / 2 - y - 0.5) * size;
  const codes = new Uint8Array(positions.length / 3);
  for (let vertex = 0; vertex < codes.length; vertex++) {
    const px = positions[3 * vertex] - eye[0];
    const py = positions[3 * vertex + 1] - eye[1];
    const pz = positions[3 * vertex + 2] - eye[2];
    // Nothing is divided by w, so the tests hold behind the eye too.
    const w = perspective ? px * forward[0] + py * forward[1] + pz * forward[2] : 1;
    const dx = px * right[0] + py * right[1] + pz * right[2] - centreX * w;
    const dy = px * up[0] + py * up[1] + pz * up[2] - centreY * w;
    const reach = pixels * size * w;
    codes[vertex] =
      (dx < -reach ? 1 : 0) | (dx > reach ? 2 : 0) | (dy < -reach ? 4 : 0) | (dy > reach ? 8 : 0);
  }
  return codes;
}

/** The corners of a part's box, in stored coordinates. */
function cornersOf({ origin }: Scene, { bounds }: Part): number[] {
  return Array.from({ length: 24 }, (_, i) => {
    const [corner, axis] = [Math.floor(i / 3), i % 3];
    return Math.fround(((corner >> axis) & 1 ? bounds.max : bounds.min)[axis] - origin[axis]);
  });
}

/** The triangles that may cover a sample of the pixel: all but those wholly to one side of it. */
export function nearbyTriangles(shot: Shot, x: number, y: number): PartTriangle[] {
  const { scene } = shot;
  const nearby: PartTriangle[] = [];
  for (const part of drawnParts(shot)) {
    const reach = REACH + (part.mesh.kind === 'triangles' ? 0 : strokeReach(shot));
    if (outcodes(shot, cornersOf(scene, part), x, y, reach).reduce((a, b) => a & b) !== 0) continue;
    const codes = outcodes(shot, pointsOf(scene, part), x, y, reach);
    const indices = indicesOf(scene, part.mesh);
    const codeAt = (corner: number) => codes[indices[corner] - part.mesh.firstVertex];
    for (let at = 0; at < indices.length; at += 3) {
      const beyond = codeAt(at) & codeAt(at + 1) & codeAt(at + 2);
      if (beyond !== 0) continue;
      const found = { triangle: part.firstTriangle + at / 3, part };
      if (isKept(shot, found)) nearby.push(found);
    }
  }
  return nearby;
}
