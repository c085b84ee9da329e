import type { Vec3 } from '../../protocol/index.ts';
import { srgbToLinear } from '../../scene/color.ts';
import { BARE_COLOR, type Bitmap, createMaterial } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { clamp01, fullScaleOf, isSeeThrough, smoothTexture } from '../mesh/colors.ts';
import { combine } from '../mesh/combine-bitmaps.ts';
import type { Finish } from '../mesh/surface.ts';
import type { MtlMaterial, TextureMap } from './mtl.ts';

const WHITE: Vec3 = [1, 1, 1];
const BLACK: Vec3 = [0, 0, 0];
const WHITE_PIXEL: Bitmap = { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) };

/** The illumination models that have glass. */
const GLASSY = [4, 6, 7, 9];

/**
 * `d` wins over `Tr`, which is 1 - d. MeshLab writes `Tr 1` for opaque, and nobody for invisible.
 * Maya writes neither, and gives the opacity of each channel as `Tf`.
 */
function opacityOf({ d, tr, tf, illum = 0, trIsOpacity }: MtlMaterial): number {
  if (d !== undefined) return clamp01(d);
  if (tr !== undefined) return clamp01(trIsOpacity || tr >= 1 ? tr : 1 - tr);
  return (tf && GLASSY.includes(illum) && clamp01((tf[0] + tf[1] + tf[2]) / 3)) || 1;
}

/** A map is multiplied by its colour, but exporters write black for "the map says it all". */
function factorOf(color: Vec3 | undefined, hasMap: boolean, fullScale = 1): Vec3 | undefined {
  if (hasMap && !color?.some((value) => value > 0)) return WHITE;
  return color?.map((value) => srgbToLinear(clamp01(value / fullScale))) as Vec3 | undefined;
}

/** The colour image with its alpha from the mask: from its alpha if it has any, else its red. */
function withMask(color: Bitmap, mask: Bitmap, context: LoadContext): Bitmap {
  const channel = isSeeThrough(mask) ? 3 : 0;
  if (color === mask && channel === 3) return color;
  const takeAlpha = (texel: Uint8Array, from: Uint8Array) => {
    texel[3] = from[channel];
  };
  return combine(color, mask, 'mask', takeAlpha, context);
}

function textureOf(bitmap: Bitmap | null, map: TextureMap | undefined) {
  return bitmap && smoothTexture(bitmap, map?.clamp ? 'clamp-to-edge' : 'repeat');
}

/** Turns an MTL material into ours, with its textures if its faces have UVs. */
export async function loadFinish(
  name: string,
  source: MtlMaterial,
  hasUvs: boolean,
  context: LoadContext,
): Promise<Finish> {
  const { map_kd, map_d, map_ke } = source.maps;
  const [diffuse, mask, glow] = await Promise.all(
    [map_kd, map_d, map_ke].map((map) => {
      if (!map) return null;
      if (!hasUvs) return context.skipTexture(map.name, 'its faces have no UVs');
      return context.sideBitmap(source.library, map.name);
    }),
  );
  const bitmap = mask ? withMask(diffuse ?? WHITE_PIXEL, mask, context) : diffuse;
  const colorMap = diffuse ? map_kd : map_d;
  const stated = factorOf(source.kd, map_kd !== undefined, fullScaleOf(source.kd ?? []));
  const [red, green, blue] = !stated || (stated === WHITE && !diffuse) ? BARE_COLOR : stated;
  const opacity = opacityOf(source);
  if (opacity === 0)
    context.warnAbout(
      'material',
      name,
      `has "${source.d === undefined ? 'Tr' : 'd'} 0", which makes it invisible`,
    );
  const material = createMaterial({
    color: [red, green, blue, opacity],
    colorTexture: textureOf(bitmap, colorMap),
    emissive: map_ke && !glow ? BLACK : (factorOf(source.ke, glow !== null) ?? BLACK),
    emissiveTexture: textureOf(glow, map_ke),
    alphaMode: opacity < 1 || isSeeThrough(bitmap) ? 'blend' : 'opaque',
  });
  return {
    material,
    colorUv: colorMap?.matrix,
    emissiveUv: map_ke?.matrix,
    hidesVertexColors: diffuse !== null,
  };
}
