import {
  flipWinding,
  type Matrix,
  mirrors,
  transformNormals,
  transformPoints,
} from '../../scene/transform.ts';
import type { Vertices } from './vertices.ts';

/** A primitive in its own space, morphed. */
export interface Shape {
  indices: Uint32Array;
  positions: Float64Array;
  normals?: Float64Array;
  colors?: Float32Array;
  uvs?: Float32Array;
}

interface Influences {
  joints: Float64Array;
  weights: Float64Array;
}

function readInfluences(vertices: Vertices): Influences[] {
  const sets: Influences[] = [];
  for (;;) {
    const joints = vertices.read(`JOINTS_${sets.length}`, 4);
    const weights = vertices.read(`WEIGHTS_${sets.length}`, 4);
    if (!joints || !weights) return sets;
    sets.push({ joints, weights });
  }
}

/** The shape in its skin's pose, in world space. Uses up the shape's arrays. */
export function placeSkinned(shape: Shape, vertices: Vertices, skin: Matrix[]): Shape {
  const sets = readInfluences(vertices);
  const blend = new Float64Array(16);
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    let total = 0;
    blend.fill(0);
    for (const { joints, weights } of sets) {
      for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
        if (!(weights[at] > 0)) continue;
        const joint = skin[joints[at]];
        if (!joint)
          throw vertices.error(`joint ${joints[at]} is not among the skin's ${skin.length}`);
        for (let i = 0; i < 16; i++) blend[i] += weights[at] * joint[i];
        total += weights[at];
      }
    }
    for (let i = 0; i < 16; i++) blend[i] = total > 0 ? blend[i] / total : skin[0][i];
    transformPoints(shape.positions, blend, vertex, vertex + 1);
    if (shape.normals) transformNormals(shape.normals, blend, vertex, vertex + 1);
  }
  if (vertices.kind === 'triangles' && mirrors(skin[0])) flipWinding(shape.indices);
  return shape;
}
