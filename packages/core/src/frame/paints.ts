import { nominalThickness } from '../scene/glass.ts';
import { type Material, PLASTIC, texturesOf } from '../scene/material.ts';
import { leastAlphaOf } from '../scene/mipmaps.ts';
import type { Part, Scene, StoredMesh } from '../scene/scene.ts';
import { type Base, baseOf, isGlass, XRAY_FACE_ON } from '../scene/shading.ts';
import type { Shot } from '../scene/shot.ts';
import { STYLE_FLAGS } from './constants.ts';
import type { Palette } from './palette.ts';

const { BLENDS, LIT, RECOLORED, GLOWS_BY_FIRST_UVS, TINTS_ONCE, INSIDE_OUT, IS_GLASS } =
  STYLE_FLAGS;

/** The word of a style's row that holds its flags. */
export const FLAGS_WORD = 7;

/** Whether a shot reads any of a material's textures. */
export function isTextured({ scene, request }: Shot, material: Material): boolean {
  if (!scene.uvs) return false;
  if (material.colorTexture || material.emissiveTexture) return true;
  return request.shading === 'pbr' && texturesOf(material).length > 0;
}

/** Whether a render pass can draw two materials with one pipeline. */
export function drawAlike(a: Material, b: Material): boolean {
  return (
    a === b ||
    (!a.colorTexture === !b.colorTexture &&
      !a.emissiveTexture === !b.emissiveTexture &&
      (a.physical === b.physical || !texturesOf(a).length === !texturesOf(b).length) &&
      (a.alphaMode === 'mask') === (b.alphaMode === 'mask'))
  );
}

/** Differs between shots for which a part of one opacity and colour may get different rows. */
export const paintKeyOf = ({ request, effect }: Shot) => `${request.shading} ${effect.glass?.key}`;

/** A table of styles, as words and as floats. */
export interface Rows {
  words: Uint32Array;
  floats: Float32Array;
}

/** Writes materials into rows of scene/style.wesl. */
export class Paints {
  private readonly leastAlphas = new Map<StoredMesh, number>();

  constructor(
    private readonly scene: Scene,
    private readonly palette: Palette,
  ) {}

  /** Fills the row that begins at the word `at`, but for the flags that are not a material's. */
  write({ words, floats }: Rows, at: number, part: Part, shot: Shot): void {
    const { palette } = this;
    const { material } = part;
    const { emissive, unlit, alphaMode, physical = PLASTIC } = material;
    const { shading } = shot.request;
    const base = baseOf(material, shading);
    const [opacity, replaced] = [shot.opacityOf(part) * base.cover, shot.colorOf(part)];
    const transmits = shading === 'pbr' && isGlass(material);
    const body = shot.effect.glass?.bodyOf(part);

    for (let i = 0; i < 3; i++) {
      floats[at + i] = (replaced ?? base.color)[i];
      floats[at + 4 + i] = unlit ? 0 : emissive[i];
    }
    floats[at + 3] = base.color[3];
    words[at + FLAGS_WORD] =
      (alphaMode === 'blend' ? BLENDS : 0) |
      (unlit ? 0 : LIT) |
      (replaced ? RECOLORED : 0) |
      (physical.emissiveSet === 0 ? GLOWS_BY_FIRST_UVS : 0) |
      (transmits ? IS_GLASS : 0) |
      (body ? TINTS_ONCE : 0) |
      (body?.orientation === -1 ? INSIDE_OUT : 0);

    const leastShare = transmits ? 0 : shading === 'xray' ? XRAY_FACE_ON : 1;
    floats[at + 8] = alphaMode === 'mask' ? material.alphaCutoff : -1;
    floats[at + 9] = opacity * leastShare * this.leastCover(part, base);
    words[at + 10] = palette.colorLevelsAt(material, base.colorTexture);
    words[at + 11] = palette.levelsAt(material.emissiveTexture, 'color');

    floats[at + 12] = opacity;
    if (shading !== 'pbr') return;
    words[at + 13] = palette.blockOf(physical);
    if (body?.density) floats[at + 14] = body.density / shot.unit;
    else floats[at + 15] = nominalThickness(shot.scene, part);
  }

  /** The least that any fragment of a part covers, before its opacity. */
  private leastCover({ material, mesh }: Part, { color, colorTexture }: Base): number {
    const { alphaMode, alphaCutoff } = material;
    if (alphaMode === 'opaque') return 1;
    const ofTexture = colorTexture && this.scene.uvs ? leastAlphaOf(colorTexture.bitmap) / 255 : 1;
    const least = Math.max(0, color[3]) * Math.max(0, this.leastVertexAlpha(mesh)) * ofTexture;
    return alphaMode === 'mask' ? Number(least > alphaCutoff) : Math.min(1, least);
  }

  private leastVertexAlpha(mesh: StoredMesh): number {
    const { colors } = this.scene;
    let least = colors ? this.leastAlphas.get(mesh) : 1;
    if (least !== undefined || !colors) return least ?? 1;
    least = Infinity;
    for (let i = 0; i < mesh.vertexCount; i++)
      least = Math.min(least, colors[4 * (mesh.firstVertex + i) + 3]);
    this.leastAlphas.set(mesh, least);
    return least;
  }
}
