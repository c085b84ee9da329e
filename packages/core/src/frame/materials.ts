import { PellucidError } from '../protocol/index.ts';
import { mipmapsOf } from '../scene/mipmaps.ts';
import type { Bitmap, Material, Texture } from '../scene/scene.ts';

export const MATERIAL_BYTES = 48;

const WHITE: Texture = {
  bitmap: { width: 1, height: 1, data: new Uint8Array([255, 255, 255, 255]) },
  wrapU: 'repeat',
  wrapV: 'repeat',
  filter: 'nearest',
};

/** The layout of group 1 in common/material.wesl. */
export function createMaterialLayout(device: GPUDevice): GPUBindGroupLayout {
  const kinds = [
    { buffer: {} },
    { texture: {} },
    { sampler: {} },
    { texture: {} },
    { sampler: {} },
  ];
  const visibility = GPUShaderStage.FRAGMENT;
  return device.createBindGroupLayout({
    label: 'material',
    entries: kinds.map((kind, binding) => ({ binding, visibility, ...kind })),
  });
}

/** The `Material` struct of common/material.wesl. */
export function packMaterial(material: Material): ArrayBuffer {
  const bytes = new ArrayBuffer(MATERIAL_BYTES);
  const emissive = material.unlit ? [0, 0, 0] : material.emissive;
  const cutoff = material.alphaMode === 'mask' ? material.alphaCutoff : -1;
  new Float32Array(bytes).set([...material.color, ...emissive, cutoff]);
  new Uint32Array(bytes).set([material.alphaMode === 'blend', !material.unlit].map(Number), 8);
  return bytes;
}

function mipmappedBytes(width: number, height: number): number {
  if (width * height === 1) return 4;
  return 4 * width * height + mipmappedBytes(Math.max(1, width >> 1), Math.max(1, height >> 1));
}

/** The bytes that the textures of `materials` take on the GPU. */
export function textureBytes(materials: Material[]): number {
  const textures = materials.flatMap((each) => [each.colorTexture, each.emissiveTexture]);
  const bitmaps = new Set(textures.flatMap((texture) => texture?.bitmap ?? []));
  return [...bitmaps].reduce((sum, { width, height }) => sum + mipmappedBytes(width, height), 0);
}

/** A scene's materials and textures on the GPU, each uploaded once. */
export class GpuMaterials {
  private readonly groups = new Map<Material, GPUBindGroup>();
  private readonly textures = new Map<Bitmap, GPUTexture>();
  private readonly buffers: GPUBuffer[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly layout: GPUBindGroupLayout,
  ) {}

  bindGroup(material: Material): GPUBindGroup {
    let group = this.groups.get(material);
    if (!group) {
      const resources = [
        { buffer: this.uniforms(material) },
        ...this.sampled(material.colorTexture ?? WHITE),
        ...this.sampled(material.emissiveTexture ?? WHITE),
      ];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      group = this.device.createBindGroup({ layout: this.layout, entries });
      this.groups.set(material, group);
    }
    return group;
  }

  destroy(): void {
    for (const resource of [...this.buffers, ...this.textures.values()]) resource.destroy();
  }

  private uniforms(material: Material): GPUBuffer {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    const buffer = this.device.createBuffer({ label: 'material', size: MATERIAL_BYTES, usage });
    this.device.queue.writeBuffer(buffer, 0, packMaterial(material));
    this.buffers.push(buffer);
    return buffer;
  }

  private sampled({ bitmap, wrapU, wrapV, filter }: Texture): [GPUTextureView, GPUSampler] {
    const texture = this.textures.get(bitmap) ?? this.upload(bitmap);
    const sampler = this.device.createSampler({
      addressModeU: wrapU,
      addressModeV: wrapV,
      magFilter: filter,
      minFilter: 'linear',
      mipmapFilter: 'linear',
    });
    return [texture.createView(), sampler];
  }

  private upload(bitmap: Bitmap): GPUTexture {
    const limit = this.device.limits.maxTextureDimension2D;
    if (Math.max(bitmap.width, bitmap.height) > limit) {
      const size = `${bitmap.width}x${bitmap.height}`;
      const detail = `a texture is ${size}, and this adapter takes ${limit} a side; scale it down`;
      throw new PellucidError('cannot-render', detail);
    }
    const levels = mipmapsOf(bitmap);
    const texture = this.device.createTexture({
      label: 'material texture',
      size: [bitmap.width, bitmap.height],
      format: 'rgba8unorm-srgb',
      mipLevelCount: levels.length,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    for (const [mipLevel, { width, height, data }] of levels.entries()) {
      const layout = { bytesPerRow: width * 4 };
      this.device.queue.writeTexture({ texture, mipLevel }, data, layout, [width, height]);
    }
    this.textures.set(bitmap, texture);
    return texture;
  }
}
