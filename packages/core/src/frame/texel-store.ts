import { ROW, type Target, writeRows } from '../gpu/pool.ts';
import { PellucidError } from '../protocol/index.ts';
import type { Bitmap } from '../scene/material.ts';
import { type Content, levelsOf, mipmapsOf } from '../scene/mipmaps.ts';
import { LAYER_BITS, PIECE_BITS } from './constants.ts';

const LAYER = 2 ** LAYER_BITS;
const PIECE = 2 ** PIECE_BITS;

/** Mipmaps in one array of texels, for scene/texture.wesl. The array is cut into textures of a gigabyte. */
export class TexelStore {
  /** How many it holds. */
  texels = 0;
  /** For each bitmap, and each thing that it is taken for, where its levels begin. */
  private readonly starts = new Map<Bitmap, Map<Content, number[]>>();
  private uploaded: (Target & { texture: GPUTexture })[] | undefined;

  /** `names` are those that shaders know its pieces by. */
  constructor(
    private readonly format: 'rgba8unorm' | 'rgba8unorm-srgb',
    private readonly names: string[],
  ) {}

  get isInPieces(): boolean {
    return this.texels > PIECE;
  }

  /** Finds room for a bitmap's levels, unless it has some, and gives where each begins. */
  place(bitmap: Bitmap, content: Content): number[] {
    const kinds = this.starts.get(bitmap) ?? new Map<Content, number[]>();
    const [other] = kinds.values();
    const starts =
      kinds.get(content) ??
      levelsOf(bitmap, content).map(({ width, height }, level) => {
        if (level === 0 && other) return other[0];
        this.texels += width * height;
        return this.texels - width * height;
      });
    this.starts.set(bitmap, kinds.set(content, starts));
    return starts;
  }

  /** The pieces by name. It uploads them on first use. */
  resources(device: GPUDevice): [string, Target][] {
    this.uploaded ??= this.upload(device);
    const pieces = this.uploaded;
    return this.names.map((name, i) => [name, pieces[i] ?? pieces[0]]);
  }

  destroy(): void {
    for (const { texture } of this.uploaded ?? []) texture.destroy();
  }

  checkFits(): void {
    const most = this.names.length * PIECE;
    if (this.texels <= most) return;
    const detail = `the scene's textures have ${this.texels} texels with their mipmaps, and ${most} fit; scale them down`;
    throw new PellucidError('cannot-render', detail);
  }

  private upload(device: GPUDevice) {
    const { format, texels, names } = this;
    this.checkFits();
    const bytes = new Uint8Array(4 * ROW * Math.ceil(texels / ROW));
    for (const [bitmap, kinds] of this.starts) {
      for (const [content, starts] of kinds) {
        for (const [level, { data }] of mipmapsOf(bitmap, content).entries())
          bytes.set(data, 4 * starts[level]);
      }
    }
    return Array.from({ length: Math.ceil(texels / PIECE) }, (_, piece) => {
      const count = Math.min(PIECE, texels - piece * PIECE);
      const texture = device.createTexture({
        label: names[piece],
        format,
        size: [ROW, Math.ceil(Math.min(count, LAYER) / ROW), Math.ceil(count / LAYER)],
        textureBindingViewDimension: '2d-array',
        usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
      });
      for (let layer = 0; layer * LAYER < count; layer++) {
        const start = 4 * (piece * PIECE + layer * LAYER);
        writeRows(device, texture, bytes.subarray(start, start + 4 * LAYER), 4, layer);
      }
      return { texture, format, view: texture.createView({ dimension: '2d-array' }) };
    });
  }
}
