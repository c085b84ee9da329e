import type { Shading, Vec3 } from '../protocol/index.ts';
import { nominalThickness } from '../scene/glass.ts';
import { PLASTIC, type Rgba, type Texture } from '../scene/material.ts';
import { type Content, contentOf } from '../scene/mipmaps.ts';
import type { Part } from '../scene/scene.ts';
import { baseOf, XRAY_FACE_ON } from '../scene/shading.ts';
import type { Shot } from '../scene/shot.ts';
import { STUDIO } from '../scene/studio.ts';
import { add, dot, normalize } from '../scene/vector.ts';
import { readMaps } from './maps.ts';
import { opticsOf } from './optics.ts';
import type { SurfacePoint } from './surface-point.ts';
import { sampleTexture } from './texture.ts';

const KEY_LIGHT: Vec3 = [-0.48, 0.64, -0.6];
const KEY_HALFWAY = normalize(add(KEY_LIGHT, [0, 0, -1]));
const WHITE = [1, 1, 1, 1];

const saturate = (value: number) => Math.max(0, Math.min(1, value));

export interface Shaded {
  /** Linear, with straight alpha. Of glass, the alpha is the mean of what its channels take. */
  color: Rgba;
  /** For glass, the share of each channel that it passes. */
  passes?: Vec3;
}

/** A point with its colours read, and the share of it that the surface covers. */
interface Painted extends SurfacePoint {
  base: number[];
  emissive: number[];
  cover: number;
}

function plain({ base, emissive }: Painted, diffuse: number, gloss: number, alpha: number): Shaded {
  const channel = (i: number) => saturate(base[i] * diffuse + gloss + emissive[i]);
  return { color: [channel(0), channel(1), channel(2), alpha] };
}

const unlit = (point: Painted) => plain(point, 1, 0, point.cover);

function lit(point: Painted, { material }: Part): Shaded {
  if (material.unlit) return unlit(point);
  const n = normalize(point.normal);
  const diffuse = 0.1 + 0.05 * n[1] + 0.6 * Math.max(dot(n, KEY_LIGHT), 0) + 0.42 * n[2] ** 2;
  return plain(point, diffuse, 0.3 * Math.max(dot(n, KEY_HALFWAY), 0) ** 32, point.cover);
}

function xray(point: Painted, _: Part, { background }: Shot): Shaded {
  const facing = Math.abs(dot(normalize(point.normal), point.sight));
  const rim = 0.9 - 0.75 * (background[1] + 1 - background[3]);
  const share = XRAY_FACE_ON + (0.8 - XRAY_FACE_ON) * (1 - facing) ** 3;
  return plain(point, rim + (0.6 - rim) * facing, 0, point.cover * share);
}

function pbr(point: Painted, part: Part, { effect, scene }: Shot): Shaded {
  if (part.material.unlit) return unlit(point);
  const { physical = PLASTIC } = part.material;
  const { sight, emissive, cover } = point;
  const base = point.base.map(saturate);
  const body = effect.glass?.bodyOf(part);
  const leaves = body && point.front !== body.orientation > 0;
  const { absorption = [0, 0, 0] } = physical.volume ?? {};
  const way = body?.density ? 0 : nominalThickness(scene, part);
  const tint = leaves ? WHITE : absorption.map((rate, i) => base[i] * Math.exp(-rate * way));

  const patch = { ...readMaps(physical, point), base, tint, emissive, sight };
  const { light, passes } = opticsOf(patch, STUDIO);
  const taken = 1 - (passes[0] + passes[1] + passes[2]) / 3;
  const color: Rgba = [light[0] / taken, light[1] / taken, light[2] / taken, cover * taken];
  if (!effect.glass?.isColored) return { color };
  return { color, passes: passes.map((share) => 1 - cover * (1 - share)) as Vec3 };
}

const SHADERS: Record<Shading, typeof pbr> = { lit, unlit, pbr, xray };

/** Null in a hole of an alpha mask. */
export function shade(shot: Shot, part: Part, point: SurfacePoint): Shaded | null {
  const { material } = part;
  const { shading } = shot.request;
  const sample = (texture: Texture, set: number, content: Content) => {
    if (!point.uvs) return WHITE;
    const [uv, ...neighbours] = point.uvs.map((uvs) => uvs.slice(2 * set, 2 * set + 2));
    return sampleTexture(texture, uv, neighbours, content);
  };

  const { color, colorTexture, cover } = baseOf(material, shading);
  const tint = point.color ?? WHITE;
  const texel = colorTexture ? sample(colorTexture, 0, contentOf(material, colorTexture)) : WHITE;
  const replaced = shot.colorOf(part);
  const base = color.map((value, i) => replaced?.[i] ?? value * tint[i] * texel[i]);
  if (material.alphaMode === 'mask' && base[3] < material.alphaCutoff) return null;

  const { emissiveTexture, physical = PLASTIC } = material;
  const glow = emissiveTexture ? sample(emissiveTexture, physical.emissiveSet, 'color') : WHITE;
  const emissive = material.emissive.map((value, i) => (material.unlit ? 0 : value * glow[i]));
  const alpha = material.alphaMode === 'blend' ? saturate(base[3]) : 1;
  const painted = { ...point, base, emissive, cover: alpha * cover * shot.opacityOf(part) };
  return SHADERS[shading](painted, part, shot);
}
