import { PellucidError } from '../protocol/index.ts';
import { clusteringReady } from '../scene/clusters.ts';
import { texturesOf } from '../scene/material.ts';
import { Memo } from '../scene/memo.ts';
import { type Material, type Scene, triangleCount } from '../scene/scene.ts';
import { type Shot, unitOf } from '../scene/shot.ts';
import type { Addition } from '../scene/staging/addition.ts';
import { STYLE_TEXELS } from './constants.ts';
import { type IndexedMeshes, uploadIndexed } from './indexed-meshes.ts';
import { RunBoxes } from './runs.ts';
import { SampledTextures } from './sampled-textures.ts';
import { checkTable, SceneTable, tableTexels } from './scene-table.ts';
import { type Batch, type Styles, Stylist } from './styles.ts';
import { type Chunk, type Counts, layOut, NOTHING, placeParts } from './table-layout.ts';
import { TexelStore } from './texel-store.ts';

const materialsOf = (scene: Scene) => [...new Set(scene.parts.map((part) => part.material))];

/** About the most bytes that a scene takes on the GPU, once `auto` and the other methods have drawn it. */
export function gpuSceneBytes(scene: Scene): number {
  const indexed = scene.indices.byteLength + (8 * scene.positions.length) / 3;
  return (
    16 * tableTexels(scene) + indexed + 2 * 4 * (new TexelStore(materialsOf(scene)).texels - 1)
  );
}

/** Throws if a scene is too large for an adapter. */
export function checkFits(scene: Scene, limits: GPUSupportedLimits): void {
  checkTable(triangleCount(scene), tableTexels(scene), limits);
  const side = limits.maxTextureDimension2D;
  for (const { bitmap } of materialsOf(scene).flatMap(texturesOf)) {
    if (Math.max(bitmap.width, bitmap.height) <= side) continue;
    const detail = `a texture is ${bitmap.width}x${bitmap.height}, and this adapter takes ${side} a side; scale it down`;
    throw new PellucidError('cannot-render', detail);
  }
}

/** What a shot needs the scene's table to hold, and what it draws from there. */
export interface Outfit {
  /** With its parts where they are shown. */
  scene: Scene;
  removed: Uint32Array | undefined;
  chunks: Chunk[];
  rows: Styles[];
  layers: Batch[];
  opaque: Batch[];
  counts: Counts;
  /** For every shader that reads the scene's geometry. */
  conditions: { INSTANCED: boolean; CUT: boolean };
}

/** A scene that stays on the GPU. What only some passes need is made when one first asks for it. */
export class GpuScene {
  /** Positions are multiplied by this power of two, so that any model is about one unit across. */
  readonly unit: number;
  readonly table: SceneTable;
  readonly materials: Material[];
  readonly texels: TexelStore;
  readonly isColored: boolean;
  /** Figures that a method remembers from its last frame of this scene, as first guesses. */
  readonly hints = new Map<string, number>();
  private readonly isInstanced: boolean;
  private readonly stylist: Stylist;
  private readonly sampled: SampledTextures;
  private readonly counts: Counts;
  private readonly partWords: Uint32Array;
  private readonly vertexPlaces: Int32Array;
  private readonly chunks = new Memo<Addition, Chunk>();
  private readonly boxes = new Memo<Scene, RunBoxes>();
  private worn: Pick<Outfit, 'scene' | 'removed' | 'rows'>;
  private indexedMeshes: IndexedMeshes | undefined;

  static async upload(
    device: GPUDevice,
    textureLayout: GPUBindGroupLayout,
    scene: Scene,
  ): Promise<GpuScene> {
    checkFits(scene, device.limits);
    await clusteringReady();
    return new GpuScene(device, scene, textureLayout);
  }

  private constructor(
    private readonly device: GPUDevice,
    private readonly scene: Scene,
    textureLayout: GPUBindGroupLayout,
  ) {
    this.unit = unitOf(scene);
    this.materials = materialsOf(scene);
    this.texels = new TexelStore(this.materials);
    this.isInstanced = scene.parts.some((part) => part.transform);
    this.isColored = scene.colors !== null;
    this.stylist = new Stylist(scene, this.materials, this.texels);
    this.sampled = new SampledTextures(device, textureLayout);
    const chunk = layOut(scene, scene.parts, { unit: this.unit, radius: scene.radius }, NOTHING);
    this.counts = chunk.after;
    this.partWords = chunk.sections.parts as Uint32Array;
    this.vertexPlaces = chunk.vertexPlaces;
    this.table = new SceneTable(device, scene, chunk, Uint32Array.from(this.texels.levels));
    this.worn = { scene, removed: undefined, rows: [] };
  }

  isTextured({ colorTexture, emissiveTexture }: Material): boolean {
    return this.scene.uvs !== null && (colorTexture ?? emissiveTexture) !== null;
  }

  outfitFor(shot: Shot): Outfit {
    const { scene, arrangement, edges } = shot;
    const { cut } = arrangement;
    const scale = { unit: this.unit, radius: scene.radius };
    let { counts } = this;
    const additions = [...(cut ? [cut.addition] : []), ...edges];
    const chunks = additions.map((addition) => {
      const { store, parts } = addition;
      const chunk = this.chunks.get(addition, null, () => layOut(store, parts, scale, counts));
      counts = chunk.after;
      return chunk;
    });
    const rows = this.stylist.stylesFor(shot);
    return {
      scene,
      removed: cut?.removed,
      chunks,
      rows,
      layers: rows.flatMap(({ layers }) => layers),
      opaque: rows.flatMap(({ opaque }) => opaque),
      counts,
      conditions: { INSTANCED: this.isInstanced || scene !== this.scene, CUT: cut !== undefined },
    };
  }

  /** Puts into the table what it lacks of an outfit, and gives the bytes that it uploaded. */
  wear(outfit: Outfit): number {
    const { table, worn } = this;
    const { scene, removed = worn.removed, rows } = outfit;
    const before = table.uploadedBytes;
    table.append(outfit.chunks);
    if (scene !== worn.scene)
      table.write('parts', 0, placeParts(this.partWords, scene.parts, this.unit));
    if (removed && removed !== worn.removed) table.write('removed', 0, removed);
    rows.forEach((styles, i) => {
      if (styles !== worn.rows[i])
        table.write('styles', STYLE_TEXELS * styles.firstPart, styles.words);
    });
    this.worn = { scene, removed, rows };
    return table.uploadedBytes - before;
  }

  /** A material's textures, for a render pass. */
  texturesOf(material: Material): GPUBindGroup {
    return this.sampled.bindGroup(material);
  }

  runBoxesOf({ scene }: Outfit): RunBoxes {
    return this.boxes.get(scene, null, () => new RunBoxes(scene, this.unit));
  }

  get indexed(): IndexedMeshes {
    this.indexedMeshes ??= uploadIndexed(this.device, this.scene, this.vertexPlaces);
    return this.indexedMeshes;
  }

  destroy(): void {
    const { table, texels, sampled, indexedMeshes } = this;
    for (const each of [table, texels, sampled, indexedMeshes?.corners, indexedMeshes?.indices])
      each?.destroy();
  }
}
