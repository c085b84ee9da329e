import type { Shot } from '../frame/shot.ts';
import type { PartTriangle } from '../reference/capture.ts';
import { pixelSize } from '../reference/project.ts';

/** In pixels from the pixel's centre: enough for any sample, and for the snapping of corners. */
const REACH = 0.5;

/** For each vertex, a bit for each of the four planes around the pixel that it lies beyond. */
function outcodes(shot: Shot, x: number, y: number): Uint8Array {
  const { positions } = shot.scene;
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
    const reach = REACH * size * w;
    codes[vertex] =
      (dx < -reach ? 1 : 0) | (dx > reach ? 2 : 0) | (dy < -reach ? 4 : 0) | (dy > reach ? 8 : 0);
  }
  return codes;
}

/** The triangles that may cover a sample of the pixel: all but those wholly to one side of it. */
export function nearbyTriangles(shot: Shot, x: number, y: number): PartTriangle[] {
  const { parts, indices } = shot.scene;
  const codes = outcodes(shot, x, y);
  const nearby: PartTriangle[] = [];
  for (const part of parts) {
    const end = part.firstTriangle + part.triangleCount;
    for (let triangle = part.firstTriangle; triangle < end; triangle++) {
      const at = 3 * triangle;
      const beyond = codes[indices[at]] & codes[indices[at + 1]] & codes[indices[at + 2]];
      if (beyond === 0) nearby.push({ triangle, part });
    }
  }
  return nearby;
}
