import { clusteringReady } from '../scene/clusters.ts';
import { Memo } from '../scene/memo.ts';
import { type Material, type Scene, triangleCount } from '../scene/scene.ts';
import { type Shot, unitOf } from '../scene/shot.ts';
import type { Addition } from '../scene/staging/addition.ts';
import { STYLE_TEXELS } from './constants.ts';
import { type IndexedMeshes, uploadIndexed } from './indexed-meshes.ts';
import { Palette } from './palette.ts';
import { RunBoxes } from './runs.ts';
import { checkTable, SceneTable, tableTexels } from './scene-table.ts';
import { withSharedPlanes } from './shared-planes.ts';
import { type Batch, type Styles, Stylist } from './styles.ts';
import { type Chunk, type Counts, layOut, NOTHING, placeParts } from './table-layout.ts';

const materialsOf = (scene: Scene) => [...new Set(scene.parts.map((part) => part.material))];

/** About the most bytes that a scene takes on the GPU, once `auto` and the other methods have drawn it. */
export function gpuSceneBytes(scene: Scene): number {
  const indexed = scene.indices.byteLength + (8 * scene.positions.length) / 3;
  return 16 * tableTexels(scene) + indexed + new Palette(materialsOf(scene)).textureBytes;
}

/** Throws if a scene is too large for an adapter. */
export function checkFits(scene: Scene, limits: GPUSupportedLimits): void {
  checkTable(triangleCount(scene), tableTexels(scene), limits);
  new Palette(materialsOf(scene)).colors.checkFits();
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
  conditions: { INSTANCED: boolean; CUT: boolean; SNAPS: boolean };
}

/** A scene that stays on the GPU. What only some passes need is made when one first asks for it. */
export class GpuScene {
  /** Positions are multiplied by this power of two, so that any model is about one unit across. */
  readonly unit: number;
  readonly table: SceneTable;
  readonly materials: Material[];
  readonly palette: Palette;
  readonly isColored: boolean;
  /** Figures that a method remembers from its last frame of this scene, as first guesses. */
  readonly hints = new Map<string, number>();
  private readonly isInstanced: boolean;
  private readonly sharesPlanes: boolean;
  private readonly stylist: Stylist;
  private readonly counts: Counts;
  private readonly partWords: Uint32Array;
  private readonly vertexPlaces: Int32Array;
  private readonly chunks = new Memo<Addition, Chunk>();
  private readonly boxes = new Memo<Scene, RunBoxes>();
  private worn: Pick<Outfit, 'scene' | 'removed' | 'rows'>;
  private indexedMeshes: IndexedMeshes | undefined;

  static async upload(device: GPUDevice, scene: Scene): Promise<GpuScene> {
    // The palette checks its own textures as it uploads them.
    checkTable(triangleCount(scene), tableTexels(scene), device.limits);
    await clusteringReady();
    return new GpuScene(device, scene);
  }

  private constructor(
    private readonly device: GPUDevice,
    private readonly scene: Scene,
  ) {
    this.unit = unitOf(scene);
    this.materials = materialsOf(scene);
    this.palette = new Palette(this.materials);
    this.isInstanced = scene.parts.some((part) => part.transform);
    this.isColored = scene.colors !== null;
    this.stylist = new Stylist(scene, this.materials, this.palette);
    const chunk = layOut(scene, scene.parts, { unit: this.unit, radius: scene.radius }, NOTHING);
    this.counts = chunk.after;
    this.partWords = chunk.sections.parts as Uint32Array;
    this.vertexPlaces = chunk.vertexPlaces;
    const head = withSharedPlanes(this.palette.words, scene.parts, this.partWords, this.unit);
    this.sharesPlanes = head.length > this.palette.words.length;
    this.table = new SceneTable(device, scene, chunk, head);
    this.worn = { scene, removed: undefined, rows: [] };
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
      conditions: {
        INSTANCED: this.isInstanced || scene !== this.scene,
        CUT: cut !== undefined,
        SNAPS: this.sharesPlanes,
      },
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

  runBoxesOf({ scene }: Outfit): RunBoxes {
    return this.boxes.get(scene, null, () => new RunBoxes(scene, this.unit));
  }

  get indexed(): IndexedMeshes {
    this.indexedMeshes ??= uploadIndexed(this.device, this.scene, this.vertexPlaces);
    return this.indexedMeshes;
  }

  destroy(): void {
    const { table, palette, indexedMeshes } = this;
    for (const each of [table, palette, indexedMeshes?.corners, indexedMeshes?.indices])
      each?.destroy();
  }
}
