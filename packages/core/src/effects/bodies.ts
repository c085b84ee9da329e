import { LINEAR_OF_BYTE } from '../scene/color.ts';
import type { Bitmap, Part, Rgba, Scene } from '../scene/scene.ts';
import { groupParts, pathOf, type Solid, solidOf, surfaceOf } from './solid.ts';

/** A volume that is filled evenly with one colour. */
export interface Body extends Solid {
  /** Linear, with straight alpha. */
  color: Rgba;
}

/** A part's colour is averaged over at most this many of its triangles, evenly spread. */
const MOST_SAMPLES = 4096;

const found = new WeakMap<Scene, Body[]>();

function meanOf(colors: number[][], weights = colors.map(() => 1)): Rgba {
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const channel = (at: number) =>
    colors.reduce((sum, color, i) => sum + color[at] * weights[i], 0) / total;
  return [channel(0), channel(1), channel(2), channel(3)];
}

function texelAt({ width, height, data }: Bitmap, [u, v]: number[]): number[] {
  const cell = (at: number, size: number) =>
    Math.min(size - 1, Math.floor((at - Math.floor(at)) * size));
  const at = 4 * (cell(v, height) * width + cell(u, width));
  return [0, 1, 2].map((i) => LINEAR_OF_BYTE[data[at + i]]).concat(data[at + 3] / 255);
}

/** The mean unlit colour at the centres of a part's triangles. */
function colorOfPart({ indices, colors, uvs }: Scene, part: Part): Rgba {
  const { color, colorTexture, alphaMode } = part.material;
  const white = [1, 1, 1, 1];
  const count = colors || colorTexture ? Math.min(part.triangleCount, MOST_SAMPLES) : 1;
  const samples = Array.from({ length: count }, (_, i) => {
    const first = 3 * (part.mesh.firstTriangle + Math.floor((i * part.triangleCount) / count));
    const corners = [...indices.subarray(first, first + 3)];
    const atCentre = (values: Float32Array) =>
      meanOf(corners.map((vertex) => [...values.subarray(4 * vertex, 4 * vertex + 4)]));
    const tint = colors ? atCentre(colors) : white;
    const texel = colorTexture && uvs ? texelAt(colorTexture.bitmap, atCentre(uvs)) : white;
    return color.map((value, channel) => value * tint[channel] * texel[channel]);
  });
  const [r, g, b, alpha] = meanOf(samples);
  return [r, g, b, alphaMode === 'blend' ? Math.max(0, Math.min(1, alpha)) : 1];
}

/** A watertight part is a solid. The others may make one with their node, or else all together. */
function findSolids(scene: Scene): Solid[] {
  const rounds: [keyOf: (part: Part) => unknown, test: 'watertight' | 'enclosing'][] = [
    [(part) => part, 'watertight'],
    [(part) => JSON.stringify(pathOf(part)), 'enclosing'],
    [(part) => JSON.stringify(part.ancestors), 'enclosing'],
    [() => 'all', 'enclosing'],
  ];
  let left = scene.parts;
  return rounds.flatMap(([keyOf, test]) => {
    const candidates = groupParts(left, keyOf).map((parts) => solidOf(scene, parts));
    left = candidates.flatMap((solid) => (solid[test] ? [] : solid.parts));
    return candidates.filter((solid) => solid[test]);
  });
}

/** The volumes of a scene. A part that bounds none is a sheet. */
export function bodiesOf(scene: Scene): Body[] {
  const fill = (solid: Solid) => {
    const colors = solid.parts.map((part) => colorOfPart(scene, part));
    const weights = solid.parts.map((part) => surfaceOf(scene, part));
    return { ...solid, color: meanOf(colors, weights) };
  };
  const bodies = found.get(scene) ?? findSolids(scene).map(fill);
  found.set(scene, bodies);
  return bodies;
}
