import { ROW, type Target, writeRows } from '../gpu/pool.ts';
import { PellucidError } from '../protocol/index.ts';
import { texturesOf } from '../scene/material.ts';
import { type Material, type Scene, triangleCount } from '../scene/scene.ts';
import { type Shot, unitOf } from '../scene/shot.ts';
import { STYLE_TEXELS } from './constants.ts';
import { type IndexedMeshes, uploadIndexed } from './indexed-meshes.ts';
import { RunBoxes } from './runs.ts';
import { SampledTextures } from './sampled-textures.ts';
import { buildSceneTable, type SceneTable, tableTexels } from './scene-table.ts';
import { type Styles, Stylist } from './styles.ts';
import { TexelStore } from './texel-store.ts';

/** A fragment's key has 30 bits for its triangle. */
const MOST_TRIANGLES = 2 ** 30;

/** Drivers limit the bytes of one texture; llvmpipe, to 2 GB. */
const MOST_TEXELS = 2 ** 27 - ROW;

const materialsOf = (scene: Scene) => [...new Set(scene.parts.map((part) => part.material))];

/** About the most bytes that a scene takes on the GPU, once `auto` and the other methods have drawn it. */
export function gpuSceneBytes(scene: Scene): number {
  const indexed = scene.indices.byteLength + (8 * scene.positions.length) / 3;
  return (
    16 * tableTexels(scene) + indexed + 2 * 4 * (new TexelStore(materialsOf(scene)).texels - 1)
  );
}

function checkTable(scene: Scene, texels: number, limits: GPUSupportedLimits): void {
  const most = Math.min(MOST_TEXELS, ROW * limits.maxTextureDimension2D);
  if (texels <= most && triangleCount(scene) <= MOST_TRIANGLES) return;
  const megabytes = (count: number) => Math.ceil((16 * count) / 2 ** 20);
  const detail = `the scene has ${triangleCount(scene)} triangles, stored in ${megabytes(texels)} MB, and this adapter holds ${MOST_TRIANGLES} in ${megabytes(most)} MB; simplify or split it`;
  throw new PellucidError('cannot-render', detail);
}

/** Throws if a scene is too large for an adapter. */
export function checkFits(scene: Scene, limits: GPUSupportedLimits): void {
  checkTable(scene, tableTexels(scene), limits);
  const side = limits.maxTextureDimension2D;
  for (const { bitmap } of materialsOf(scene).flatMap(texturesOf)) {
    if (Math.max(bitmap.width, bitmap.height) <= side) continue;
    const detail = `a texture is ${bitmap.width}x${bitmap.height}, and this adapter takes ${side} a side; scale it down`;
    throw new PellucidError('cannot-render', detail);
  }
}

/** A scene that stays on the GPU. What only some passes need is made when one first asks for it. */
export class GpuScene {
  /** Positions are multiplied by this power of two, so that any model is about one unit across. */
  readonly unit: number;
  /** The array of scene/table.wesl. */
  readonly table: Target;
  readonly starts: SceneTable['starts'];
  readonly clusterCount: number;
  readonly isInstanced: boolean;
  readonly isColored: boolean;
  /** Figures that a method remembers from its last frame of this scene, as first guesses. */
  readonly hints = new Map<string, number>();
  private readonly texture: GPUTexture;
  private readonly stylist: Stylist;
  private readonly sampled: SampledTextures;
  private readonly vertexPlaces: Int32Array;
  private written: Styles | undefined;
  private boxes: RunBoxes | undefined;
  private indexedMeshes: IndexedMeshes | undefined;

  static async upload(
    device: GPUDevice,
    textureLayout: GPUBindGroupLayout,
    scene: Scene,
  ): Promise<GpuScene> {
    checkFits(scene, device.limits);
    const materials = materialsOf(scene);
    const texels = new TexelStore(materials);
    const table = await buildSceneTable(scene, unitOf(scene), texels.levels.length / 4);
    checkTable(scene, table.words.length / 4, device.limits);
    table.words.set(texels.levels, 4 * STYLE_TEXELS * scene.parts.length);
    return new GpuScene(device, scene, materials, texels, table, textureLayout);
  }

  private constructor(
    private readonly device: GPUDevice,
    private readonly scene: Scene,
    readonly materials: Material[],
    readonly texels: TexelStore,
    { words, starts, clusterCount, vertexPlaces }: SceneTable,
    textureLayout: GPUBindGroupLayout,
  ) {
    this.unit = unitOf(scene);
    this.starts = starts;
    this.vertexPlaces = vertexPlaces;
    this.clusterCount = clusterCount;
    this.isInstanced = scene.parts.some((part) => part.transform);
    this.isColored = scene.colors !== null;
    this.stylist = new Stylist(scene, materials, texels);
    this.sampled = new SampledTextures(device, textureLayout);
    const [format, length] = ['rgba32uint', words.length / 4] as const;
    this.texture = device.createTexture({
      label: 'scene table',
      format,
      size: [Math.min(ROW, length), Math.ceil(length / ROW)],
      usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_DST,
    });
    this.table = { view: this.texture.createView(), format };
    writeRows(device, this.texture, words, 16);
  }

  isTextured({ colorTexture, emissiveTexture }: Material): boolean {
    return this.scene.uvs !== null && (colorTexture ?? emissiveTexture) !== null;
  }

  stylesFor(shot: Shot): Styles {
    return this.stylist.stylesFor(shot);
  }

  /** Puts styles in the table unless they are there, and gives the bytes that it uploaded. */
  wear(styles: Styles): number {
    if (this.written === styles) return 0;
    this.written = styles;
    writeRows(this.device, this.texture, styles.words, 16);
    return styles.words.byteLength;
  }

  /** A material's textures, for a render pass. */
  texturesOf(material: Material): GPUBindGroup {
    return this.sampled.bindGroup(material);
  }

  get runBoxes(): RunBoxes {
    this.boxes ??= new RunBoxes(this.scene, this.unit);
    return this.boxes;
  }

  get indexed(): IndexedMeshes {
    this.indexedMeshes ??= uploadIndexed(this.device, this.scene, this.vertexPlaces);
    return this.indexedMeshes;
  }

  destroy(): void {
    const { texture, texels, sampled, indexedMeshes } = this;
    for (const each of [texture, texels, sampled, indexedMeshes?.corners, indexedMeshes?.indices])
      each?.destroy();
  }
}
