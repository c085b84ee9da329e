import type { Vec3 } from '../protocol/index.ts';
import type { Rgba, Texture } from '../scene/material.ts';
import type { Part } from '../scene/scene.ts';
import { XRAY_FACE_ON } from '../scene/shading.ts';
import type { Shot } from '../scene/shot.ts';
import { add, dot, normalize } from '../scene/vector.ts';
import { sampleTexture } from './texture.ts';

/** A point of a surface, in view space (x right, y up, z away). */
export interface SurfacePoint {
  /** The unit direction of the sample's ray. */
  sight: Vec3;
  /** Interpolated, on the side that faces the eye, and of any length. */
  normal: Vec3;
  /** Whether the eye sees the triangle's front. */
  front: boolean;
  /** The vertices' colour, if the scene has any. */
  color: number[] | null;
  /** If the scene has them: here, and then at the two other pixels that a render pass compares with. */
  uvs: number[][] | null;
  /** The triangle's corners and their uvs, from which a normal map takes its directions. */
  corners: Vec3[];
  cornerUvs: number[][] | null;
}

const KEY_LIGHT: Vec3 = [-0.48, 0.64, -0.6];
const KEY_HALFWAY = normalize(add(KEY_LIGHT, [0, 0, -1]));
const WHITE = [1, 1, 1, 1];

const saturate = (value: number) => Math.max(0, Math.min(1, value));

function lightOn(n: Vec3): [diffuse: number, gloss: number] {
  const diffuse = 0.1 + 0.05 * n[1] + 0.6 * Math.max(dot(n, KEY_LIGHT), 0) + 0.42 * n[2] ** 2;
  return [diffuse, 0.3 * Math.max(dot(n, KEY_HALFWAY), 0) ** 32];
}

/** Linear colour and straight alpha, or null in a hole of an alpha mask. */
export function shade(shot: Shot, part: Part, point: SurfacePoint): Rgba | null {
  const { material } = part;
  const sample = (texture: Texture | null, first: number) => {
    if (!texture || !point.uvs) return WHITE;
    const [uv, ...neighbours] = point.uvs.map((uvs) => uvs.slice(first, first + 2));
    return sampleTexture(texture, uv, neighbours);
  };

  const tint = point.color ?? WHITE;
  const texel = sample(material.colorTexture, 0);
  const replaced = shot.colorOf(part);
  const base = material.color.map((value, i) => replaced?.[i] ?? value * tint[i] * texel[i]);
  if (material.alphaMode === 'mask' && base[3] < material.alphaCutoff) return null;

  const glow = sample(material.emissiveTexture, 2);
  const lit = shot.request.shading === 'lit' && !material.unlit;
  let [diffuse, gloss] = lit ? lightOn(normalize(point.normal)) : [1, 0];
  let alpha = material.alphaMode === 'blend' ? saturate(base[3]) : 1;
  if (shot.request.shading === 'xray') {
    const facing = Math.abs(dot(normalize(point.normal), point.sight));
    const rim = 0.9 - 0.75 * (shot.background[1] + 1 - shot.background[3]);
    diffuse = rim + (0.6 - rim) * facing;
    alpha *= XRAY_FACE_ON + (0.8 - XRAY_FACE_ON) * (1 - facing) ** 3;
  }
  const channel = (i: number) =>
    saturate(base[i] * diffuse + gloss + (material.unlit ? 0 : material.emissive[i] * glow[i]));
  return [channel(0), channel(1), channel(2), alpha * shot.opacityOf(part)];
}
