import type { Bitmap, Material, Part, Scene, StoredMesh } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { mirrors } from '../scene/transform.ts';
import { STYLE_FLAGS, STYLE_TEXELS } from './constants.ts';
import type { Run } from './runs.ts';
import type { TexelStore } from './texel-store.ts';

const { BLENDS, LIT, LAYER, CULLS_BACK, MIRRORED } = STYLE_FLAGS;

/** Consecutive parts that a render pass can draw at once. */
export interface Batch extends Run {
  firstPart: number;
  parts: Part[];
  /** One of theirs. All have its textures, and are masks if it is. */
  material: Material;
  cullsBackFaces: boolean;
}

/** How a frame draws each part. */
export interface Styles {
  /** The rows of scene/style.wesl. */
  words: Uint32Array;
  layers: Batch[];
  opaque: Batch[];
}

function leastAlpha(values: ArrayLike<number>): number {
  let least = Infinity;
  for (let at = 3; at < values.length; at += 4) least = Math.min(least, values[at]);
  return least;
}

function joins(batch: Batch, material: Material, cullsBackFaces: boolean): boolean {
  return (
    batch.cullsBackFaces === cullsBackFaces &&
    batch.material.colorTexture === material.colorTexture &&
    batch.material.emissiveTexture === material.emissiveTexture &&
    (batch.material.alphaMode === 'mask') === (material.alphaMode === 'mask')
  );
}

/** Makes a scene's table of styles, and makes it again only for a shot that changes it. */
export class Stylist {
  private latest: { key: string; styles: Styles } | undefined;
  private readonly leastAlphas = new Map<StoredMesh | Bitmap, number>();

  constructor(
    private readonly scene: Scene,
    private readonly materials: Material[],
    private readonly textures: TexelStore,
  ) {}

  stylesFor(shot: Shot): Styles {
    const key = this.materials
      .map((each) => 2 * Number(shot.isLayer(each)) + Number(shot.cullsBackFaces(each)))
      .join('');
    if (this.latest?.key !== key) this.latest = { key, styles: this.make(shot) };
    return this.latest.styles;
  }

  private make(shot: Shot): Styles {
    const { textures } = this;
    const { parts } = this.scene;
    const styles: Styles = {
      words: new Uint32Array(4 * STYLE_TEXELS * parts.length),
      layers: [],
      opaque: [],
    };
    const floats = new Float32Array(styles.words.buffer);
    const firstLevel = STYLE_TEXELS * parts.length;
    parts.forEach((part, i) => {
      const { material, transform, firstTriangle, triangleCount } = part;
      const { color, emissive, unlit, alphaMode, alphaCutoff, colorTexture, emissiveTexture } =
        material;
      const [isLayer, cullsBackFaces] = [shot.isLayer(material), shot.cullsBackFaces(material)];
      const at = 4 * STYLE_TEXELS * i;
      const cutoff = alphaMode === 'mask' ? alphaCutoff : -1;
      floats.set(
        [...color, ...(unlit ? [0, 0, 0] : emissive), 0, cutoff, this.leastCover(part)],
        at,
      );
      styles.words[at + 7] =
        (alphaMode === 'blend' ? BLENDS : 0) |
        (unlit ? 0 : LIT) |
        (isLayer ? LAYER : 0) |
        (cullsBackFaces ? CULLS_BACK : 0) |
        (transform && mirrors(transform) ? MIRRORED : 0);
      styles.words[at + 10] = firstLevel + textures.levelOf(colorTexture);
      styles.words[at + 11] = firstLevel + textures.levelOf(emissiveTexture);

      const batches = isLayer ? styles.layers : styles.opaque;
      let batch = batches.at(-1);
      if (
        !batch ||
        batch.first + batch.count !== firstTriangle ||
        !joins(batch, material, cullsBackFaces)
      ) {
        batch = {
          first: firstTriangle,
          count: 0,
          firstPart: i,
          parts: [],
          material,
          cullsBackFaces,
        };
        batches.push(batch);
      }
      batch.count += triangleCount;
      batch.parts.push(part);
    });
    return styles;
  }

  /** The least that any fragment of a part covers, before the request's opacity. */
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
