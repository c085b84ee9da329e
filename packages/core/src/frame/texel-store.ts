import { ROW, type Target, writeRows } from '../gpu/pool.ts';
import { mipmapsOf } from '../scene/mipmaps.ts';
import type { Bitmap, Material, Texture } from '../scene/scene.ts';
import { LAYER_BITS, NEAREST } from './constants.ts';

const LAYER = 2 ** LAYER_BITS;

/** Drivers limit the bytes of one texture; llvmpipe, to 2 GB. */
const MOST_TEXELS = 2 ** 28;

const WRAPS = ['repeat', 'mirror-repeat', 'clamp-to-edge'];

/** What stands in where a material has one texture of two, or another part has any. */
export const WHITE: Texture = {
  bitmap: { width: 1, height: 1, data: new Uint8Array([255, 255, 255, 255]) },
  wrapU: 'repeat',
  wrapV: 'repeat',
  filter: 'nearest',
};

/** The sizes of a bitmap's mipmaps. */
function levelsOf({ width, height }: Pick<Bitmap, 'width' | 'height'>): [number, number][] {
  if (width * height === 1) return [[1, 1]];
  const half = { width: Math.max(1, width >> 1), height: Math.max(1, height >> 1) };
  return [[width, height], ...levelsOf(half)];
}

/** All levels of a scene's textures in one array of texels, for scene/texture.wesl. */
export class TexelStore {
  readonly texels: number = 0;
  /** A texel of the scene's table for each level of each texture. */
  readonly levels: number[] = [];
  /** Where among those each texture's are. */
  private readonly described = new Map<Texture, number>();
  private readonly starts = new Map<Bitmap, number>();
  private uploaded: (Target & { texture: GPUTexture }) | undefined;

  constructor(materials: Material[]) {
    const textures = materials.flatMap((each) => [each.colorTexture, each.emissiveTexture]);
    for (const texture of new Set([WHITE, ...textures.filter((each) => each !== null)])) {
      const { bitmap, wrapU, wrapV, filter } = texture;
      const sampling =
        WRAPS.indexOf(wrapU) | (WRAPS.indexOf(wrapV) << 2) | (filter === 'nearest' ? NEAREST : 0);
      let start = this.starts.get(bitmap) ?? this.texels;
      this.starts.set(bitmap, start);
      this.described.set(texture, this.levels.length / 4);
      levelsOf(bitmap).forEach(([width, height], i, { length }) => {
        this.levels.push(start, width, height, sampling | ((length - 1 - i) << 8));
        start += width * height;
      });
      this.texels = Math.max(this.texels, start);
    }
  }

  /** Whether any adapter can hold it. */
  get fits(): boolean {
    return this.texels <= MOST_TEXELS;
  }

  levelOf(texture: Texture | null): number {
    return this.described.get(texture ?? WHITE) ?? 0;
  }

  /** Uploads it on first use. */
  resource(device: GPUDevice): Target {
    this.uploaded ??= this.upload(device);
    return this.uploaded;
  }

  destroy(): void {
    this.uploaded?.texture.destroy();
  }

  private upload(device: GPUDevice) {
    const format = 'rgba8unorm-srgb' as const;
    const texture = device.createTexture({
      label: 'texel store',
      format,
      size: [ROW, Math.ceil(Math.min(this.texels, LAYER) / ROW), Math.ceil(this.texels / LAYER)],
      textureBindingViewDimension: '2d-array',
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    const bytes = new Uint8Array(4 * ROW * Math.ceil(this.texels / ROW));
    for (let [bitmap, start] of this.starts) {
      for (const { data } of mipmapsOf(bitmap)) {
        bytes.set(data, 4 * start);
        start += data.length / 4;
      }
    }
    for (let layer = 0; layer * LAYER < this.texels; layer++) {
      writeRows(
        device,
        texture,
        bytes.subarray(4 * layer * LAYER, 4 * (layer + 1) * LAYER),
        4,
        layer,
      );
    }
    return { texture, format, view: texture.createView({ dimension: '2d-array' }) };
  }
}
