import type { Target } from '../gpu/pool.ts';
import {
  MAP_NAMES,
  type Material,
  type Physical,
  PLASTIC,
  type Texture,
} from '../scene/material.ts';
import { evenPhysical } from '../scene/mean-color.ts';
import { type Content, contentOf, isWeighted, levelsOf } from '../scene/mipmaps.ts';
import { LEVEL_FLAGS } from './constants.ts';
import { TexelStore } from './texel-store.ts';

const { NEAREST, WEIGHTED, CUTOUT } = LEVEL_FLAGS;

const WRAPS = ['repeat', 'mirror-repeat', 'clamp-to-edge'];

/** What stands in where a material lacks a texture that another has. */
const WHITE: Texture = {
  bitmap: { width: 1, height: 1, data: new Uint8Array([255, 255, 255, 255]) },
  wrapU: 'repeat',
  wrapV: 'repeat',
  filter: 'nearest',
};

const bitsOf = (floats: number[]) => new Uint32Array(Float32Array.from(floats).buffer);

/** What a scene's materials need on the GPU whatever the frame: their textures, and what `pbr` reads. */
export class Palette {
  /**
   * Texels of the scene's table: one for each level of each texture, as in scene/texture.wesl, and a
   * block of shading/physical.wesl for each material.
   */
  readonly words: number[] = [];
  readonly colors = new TexelStore('rgba8unorm-srgb', [
    'colorTexels',
    'secondColorTexels',
    'thirdColorTexels',
    'fourthColorTexels',
  ]);
  readonly maps = new TexelStore('rgba8unorm', ['mapTexels']);
  private readonly described = new Map<Texture, Map<Content, number>>();
  private readonly blocks = new Map<Physical, number>();

  constructor(materials: Material[]) {
    this.levelsAt(WHITE, 'color');
    this.blockOf(PLASTIC);
    for (const material of materials) {
      const { colorTexture, emissiveTexture, physical = PLASTIC } = material;
      this.colorLevelsAt(material, colorTexture);
      this.colorLevelsAt(material, physical.diffuse?.colorTexture ?? null);
      this.levelsAt(emissiveTexture, 'color');
      this.blockOf(physical);
      this.blockOf(evenPhysical(physical));
    }
  }

  /** The bytes of its textures, apart from the two white texels. */
  get textureBytes(): number {
    return 4 * (this.colors.texels + this.maps.texels - 2);
  }

  /** Where among its texels a texture's levels are described. */
  levelsAt(given: Texture | null, content: Content): number {
    const texture = given ?? WHITE;
    const kinds = this.described.get(texture) ?? new Map<Content, number>();
    const at = kinds.get(content) ?? this.describe(texture, content);
    this.described.set(texture, kinds.set(content, at));
    return at;
  }

  /** The same for a texture that is a material's base colour. */
  colorLevelsAt(material: Material, texture: Texture | null): number {
    return texture ? this.levelsAt(texture, contentOf(material, texture)) : 0;
  }

  blockOf(physical: Physical): number {
    const at = this.blocks.get(physical) ?? this.addBlock(physical);
    this.blocks.set(physical, at);
    return at;
  }

  /** The textures that shaders under these conditions name. Each is uploaded when first asked for. */
  resourcesFor(device: GPUDevice, conditions: Record<string, boolean>): [string, Target][] {
    return [
      ...this.colors.resources(device),
      ...(conditions.MAPPED ? this.maps.resources(device) : []),
    ];
  }

  destroy(): void {
    this.colors.destroy();
    this.maps.destroy();
  }

  private describe({ bitmap, wrapU, wrapV, filter }: Texture, content: Content): number {
    const at = this.words.length / 4;
    const starts = (content === 'data' ? this.maps : this.colors).place(bitmap, content);
    const sampling =
      WRAPS.indexOf(wrapU) |
      (WRAPS.indexOf(wrapV) << 2) |
      (filter === 'nearest' ? NEAREST : 0) |
      (isWeighted(content) ? WEIGHTED : 0) |
      (typeof content === 'number' ? CUTOUT : 0);
    levelsOf(bitmap, content).forEach(({ width, height }, i, { length }) => {
      this.words.push(starts[i], width, height, sampling | ((length - 1 - i) << 8));
    });
    return at;
  }

  private addBlock(physical: Physical): number {
    const { maps, volume } = physical;
    const levels = MAP_NAMES.map((name) =>
      this.levelsAt(maps[name]?.texture ?? null, name === 'specular' ? 'color' : 'data'),
    );
    const at = this.words.length / 4;
    const factors = [
      [physical.metallic, physical.roughness, physical.gloss, physical.grazing],
      [...physical.specular, physical.transmission],
      [...(volume?.absorption ?? [0, 0, 0]), 0],
      [...physical.sheen, 0],
      [physical.clearcoat, physical.clearcoatRoughness, physical.normalScale],
      [physical.occlusionStrength],
    ];
    this.words.push(...bitsOf(factors.flat()));
    MAP_NAMES.forEach((name, i) => {
      const { matrix = [0, 0, 0, 0, 0, 0], set = 0 } = maps[name] ?? {};
      const rows = bitsOf(matrix);
      this.words.push(...rows.subarray(0, 3), at - levels[i], ...rows.subarray(3), set);
    });
    return at;
  }
}
