import { mipmapsOf } from '../scene/mipmaps.ts';
import type { Bitmap, Material, Texture } from '../scene/scene.ts';
import { WHITE } from './texel-store.ts';

/** A scene's textures as render passes sample them, each uploaded when one first does. */
export class SampledTextures {
  private readonly groups = new Map<Material, GPUBindGroup>();
  private readonly textures = new Map<Bitmap, GPUTexture>();

  constructor(
    private readonly device: GPUDevice,
    private readonly layout: GPUBindGroupLayout,
  ) {}

  bindGroup(material: Material): GPUBindGroup {
    let group = this.groups.get(material);
    if (!group) {
      const resources = [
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
    for (const texture of this.textures.values()) texture.destroy();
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
