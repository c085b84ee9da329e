import type { Bitmap, Material } from '../scene/material.ts';
import type { Part, Scene, StoredMesh } from '../scene/scene.ts';
import { XRAY_FACE_ON } from '../scene/shading.ts';
import type { Shot } from '../scene/shot.ts';
import { STYLE_FLAGS } from './constants.ts';
import type { TexelStore } from './texel-store.ts';

const { BLENDS, LIT, RECOLORED } = STYLE_FLAGS;

/** The word of a style's row that holds its flags. */
export const FLAGS_WORD = 7;

function leastAlpha(values: ArrayLike<number>): number {
  let least = Infinity;
  for (let at = 3; at < values.length; at += 4) least = Math.min(least, values[at]);
  return least;
}

/** Whether a render pass can draw two materials with one pipeline and one group of textures. */
export function drawAlike(a: Material, b: Material): boolean {
  return (
    a.colorTexture === b.colorTexture &&
    a.emissiveTexture === b.emissiveTexture &&
    (a.alphaMode === 'mask') === (b.alphaMode === 'mask')
  );
}

/** A table of styles, as words and as floats. */
export interface Rows {
  words: Uint32Array;
  floats: Float32Array;
  /** The texel of the scene's table at which the levels of its textures begin. */
  firstLevel: number;
}

/** Writes materials into rows of scene/style.wesl. */
export class Paints {
  private readonly leastAlphas = new Map<StoredMesh | Bitmap, number>();

  constructor(
    private readonly scene: Scene,
    private readonly textures: TexelStore,
  ) {}

  /** Fills the row that begins at the word `at`, but for the flags that are not a material's. */
  write({ words, floats, firstLevel }: Rows, at: number, part: Part, shot: Shot): void {
    const [opacity, replaced] = [shot.opacityOf(part), shot.colorOf(part)];
    const { color, emissive, unlit, alphaMode, alphaCutoff, colorTexture, emissiveTexture } =
      part.material;
    floats.set(color, at);
    if (replaced) floats.set(replaced, at);
    floats.set(unlit ? [0, 0, 0] : emissive, at + 4);
    words[at + FLAGS_WORD] =
      (alphaMode === 'blend' ? BLENDS : 0) | (unlit ? 0 : LIT) | (replaced ? RECOLORED : 0);
    floats[at + 8] = alphaMode === 'mask' ? alphaCutoff : -1;
    floats[at + 9] =
      opacity * this.leastCover(part) * (shot.request.shading === 'xray' ? XRAY_FACE_ON : 1);
    words[at + 10] = firstLevel + this.textures.levelOf(colorTexture);
    words[at + 11] = firstLevel + this.textures.levelOf(emissiveTexture);
    floats[at + 12] = opacity;
  }

  /** The least that any fragment of a part covers, before its opacity. */
  private leastCover({ material, mesh }: Part): number {
    const { alphaMode, alphaCutoff, color, colorTexture } = material;
    if (alphaMode === 'opaque') return 1;
    const { colors, uvs } = this.scene;
    const factors = [color[3]];
    if (colors) {
      const own = () =>
        colors.subarray(4 * mesh.firstVertex, 4 * (mesh.firstVertex + mesh.vertexCount));
      factors.push(this.remembered(mesh, () => leastAlpha(own())));
    }
    if (uvs && colorTexture) {
      const { bitmap } = colorTexture;
      factors.push(this.remembered(bitmap, () => leastAlpha(bitmap.data) / 255));
    }
    const least = factors.reduce((product, factor) => product * Math.max(0, factor), 1);
    return alphaMode === 'mask' ? Number(least > alphaCutoff) : Math.min(1, least);
  }

  private remembered(of: StoredMesh | Bitmap, find: () => number): number {
    const value = this.leastAlphas.get(of) ?? find();
    this.leastAlphas.set(of, value);
    return value;
  }
}
