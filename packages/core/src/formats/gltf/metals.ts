import { LINEAR_OF_BYTE, linearToSrgb } from '../../scene/color.ts';
import type { Bitmap, Rgba } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { clamp01 } from '../mesh/colors.ts';
import { combine } from '../mesh/combine-bitmaps.ts';
import type { Mapped } from './textures.ts';

/** A colour as a factor times an optional texture. */
export interface Paint {
  factor: Rgba;
  map: Mapped | null;
}

/** A metal has no diffuse colour. A surface with more than this is taken for none. */
const METAL_DIFFUSE = 0.05;
/** What other surfaces reflect head-on. */
const DIELECTRIC = 0.04;
const WHITE: Bitmap = { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) };

const brightest = (rgb: ArrayLike<number>) => Math.max(rgb[0], rgb[1], rgb[2]);

/** How much of its specular colour a surface shows as its own. */
function metalness(diffuse: ArrayLike<number>, specular: ArrayLike<number>): number {
  const darkness = clamp01(1 - brightest(diffuse) / METAL_DIFFUSE);
  return darkness * clamp01((brightest(specular) - DIELECTRIC) / (0.5 - DIELECTRIC));
}

function bake(diffuse: Paint, specular: Paint, reflections: Bitmap, context: LoadContext): Bitmap {
  const [d, s] = [new Float64Array(3), new Float64Array(3)];
  const isPlain = diffuse.factor.slice(0, 3).every((value) => value === 1);
  const recipe = `metals ${diffuse.factor} ${specular.factor}`;
  const addMetal = (texel: Uint8Array, other: Uint8Array) => {
    for (let i = 0; i < 3; i++) {
      d[i] = LINEAR_OF_BYTE[texel[i]] * diffuse.factor[i];
      s[i] = LINEAR_OF_BYTE[other[i]] * specular.factor[i];
    }
    const metal = metalness(d, s);
    if (metal === 0 && isPlain) return;
    for (let i = 0; i < 3; i++) {
      texel[i] = Math.round(255 * linearToSrgb(clamp01(d[i] + metal * s[i])));
    }
  };
  return combine(diffuse.map?.texture.bitmap ?? WHITE, reflections, recipe, addMetal, context);
}

/** The base colour of a specular-glossiness material, which keeps a metal's in `specular`. */
export function withMetals(diffuse: Paint, specular: Paint, context: LoadContext): Paint {
  const alpha = diffuse.factor[3];
  if (specular.map && (diffuse.map || brightest(diffuse.factor) < METAL_DIFFUSE)) {
    const map = diffuse.map ?? specular.map;
    const bitmap = bake(diffuse, specular, specular.map.texture.bitmap, context);
    return { factor: [1, 1, 1, alpha], map: { ...map, texture: { ...map.texture, bitmap } } };
  }
  // One specular colour under a diffuse texture is a default, and says nothing of its dark texels.
  if (diffuse.map) return diffuse;
  const metal = metalness(diffuse.factor, specular.factor);
  const [r, g, b] = diffuse.factor.map((value, i) => clamp01(value + metal * specular.factor[i]));
  return { factor: [r, g, b, alpha], map: null };
}
