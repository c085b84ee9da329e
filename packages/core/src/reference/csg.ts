import type { CsgSetup } from '../effects/csg.ts';
import type { Layer } from './capture.ts';

/** Coincident faces of the operands, then any of other parts that lie among them. */
interface Crossing {
  faces: Layer[];
  others: Layer[];
}

const OPERATIONS = {
  union: (a: boolean, b: boolean) => a || b,
  intersection: (a: boolean, b: boolean) => a && b,
  difference: (a: boolean, b: boolean) => a && !b,
};

/** For a and for b: 1 if the face enters it, -1 if it leaves it, else 0. */
function stepsOf({ operands }: CsgSetup, { part, front }: Layer): number[] {
  return operands.map(({ parts, orientation }) =>
    parts.has(part) ? orientation * (front ? 1 : -1) : 0,
  );
}

function crossingsOf(csg: CsgSetup, layers: Layer[]): Crossing[] {
  const crossings: Crossing[] = [];
  let end = -Infinity;
  for (const layer of layers) {
    const ofOperand = stepsOf(csg, layer).some(Boolean);
    if (layer.depth > end) {
      crossings.push({ faces: [], others: [] });
      if (ofOperand) end = layer.depth + csg.tolerance;
    }
    const { faces, others } = crossings[crossings.length - 1];
    if (ofOperand) faces.push(layer);
    else if (layer.front || !csg.cullsBackFaces(layer.part)) others.push(layer);
  }
  return crossings;
}

/** Whether the ray is within an operand before the first crossing, and after each. */
function insideAlong(csg: CsgSetup, crossings: Crossing[], operand: number): boolean[] {
  const counts = [0];
  for (const [i, { faces }] of crossings.entries()) {
    counts.push(faces.reduce((count, face) => count + stepsOf(csg, face)[operand], counts[i]));
  }
  // No point lies within a solid fewer than zero times.
  const start = csg.operands[operand].winding ?? -counts.reduce((a, b) => Math.min(a, b));
  return counts.map((count) => start + count > 0);
}

/** The face that stands for a crossing into the result, or out of it; none if it is culled. */
function faceOf(csg: CsgSetup, faces: Layer[], entering: boolean): Layer[] {
  const subtracted = (face: Layer) =>
    csg.operation === 'difference' && csg.operands[1].parts.has(face.part);
  return faces
    .filter((face) => (stepsOf(csg, face).includes(1) !== subtracted(face)) === entering)
    .filter((face) => entering || !csg.cullsBackFaces(face.part))
    .sort((p, q) => Number(subtracted(p)) - Number(subtracted(q)) || q.triangle - p.triangle)
    .slice(0, 1);
}

/** Of a sample's layers, nearest first: the result's boundaries, and the other parts' faces. */
export function csgLayers(csg: CsgSetup, layers: Layer[]): Layer[] {
  const crossings = crossingsOf(csg, layers);
  const [inA, inB] = [0, 1].map((operand) => insideAlong(csg, crossings, operand));
  const within = inA.map((a, i) => OPERATIONS[csg.operation](a, inB[i]));
  return crossings.flatMap(({ faces, others }, i) =>
    within[i] === within[i + 1] ? others : [...faceOf(csg, faces, within[i + 1]), ...others],
  );
}
