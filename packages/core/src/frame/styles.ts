import type { Material, Part, Scene } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { mirrors } from '../scene/transform.ts';
import { STYLE_FLAGS, STYLE_TEXELS } from './constants.ts';
import { drawAlike, FLAGS_WORD, Paints } from './paints.ts';
import type { Run } from './runs.ts';
import type { TexelStore } from './texel-store.ts';

const { LAYER, CULLS_BACK, MIRRORED } = STYLE_FLAGS;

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

function joins(batch: Batch, material: Material, cullsBackFaces: boolean): boolean {
  return batch.cullsBackFaces === cullsBackFaces && drawAlike(batch.material, material);
}

/** Makes a scene's table of styles, and makes it again only for a shot that changes it. */
export class Stylist {
  private latest: { key: string; styles: Styles } | undefined;
  private readonly paints: Paints;

  constructor(
    private readonly scene: Scene,
    private readonly materials: Material[],
    textures: TexelStore,
  ) {
    this.paints = new Paints(scene, textures);
  }

  stylesFor(shot: Shot): Styles {
    const kinds = this.materials
      .map((each) => 2 * Number(shot.isLayer(each)) + Number(shot.cullsBackFaces(each)))
      .join('');
    const key = [kinds, shot.request.opacity, shot.request.shading].join();
    if (this.latest?.key !== key) this.latest = { key, styles: this.make(shot) };
    return this.latest.styles;
  }

  private make(shot: Shot): Styles {
    const { parts } = this.scene;
    const styles: Styles = {
      words: new Uint32Array(4 * STYLE_TEXELS * parts.length),
      layers: [],
      opaque: [],
    };
    const { words } = styles;
    const floats = new Float32Array(words.buffer);
    const rows = { words, floats, firstLevel: STYLE_TEXELS * parts.length };
    parts.forEach((part, i) => {
      const { material, transform, firstTriangle, triangleCount } = part;
      const [isLayer, cullsBackFaces] = [shot.isLayer(material), shot.cullsBackFaces(material)];
      const at = 4 * STYLE_TEXELS * i;
      this.paints.write(rows, at, part, shot);
      words[at + FLAGS_WORD] |=
        (isLayer ? LAYER : 0) |
        (cullsBackFaces ? CULLS_BACK : 0) |
        (transform && mirrors(transform) ? MIRRORED : 0);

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
}
