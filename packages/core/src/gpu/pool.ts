/** The part of a pooled buffer that a frame asked for. */
export interface Slice {
  buffer: GPUBuffer;
  offset?: number;
  size: number;
}

export interface Target {
  view: GPUTextureView;
  format: GPUTextureFormat;
}

interface Entry<Resource> {
  resource: Resource;
  bytes: number;
  lastFrame: number;
  /** The most that the current frame has asked of it. */
  wanted: number;
}

export const TEXEL_BYTES = {
  r8unorm: 1,
  r16float: 2,
  r32float: 4,
  rg32float: 8,
  rgba16float: 8,
  rgba32float: 16,
  rgba32uint: 16,
  depth32float: 4,
  stencil8: 1,
} as const satisfies Partial<Record<GPUTextureFormat, number>>;

export type TargetFormat = keyof typeof TEXEL_BYTES;

const ARRAY_TEXEL_BYTES = { r32float: 4, r32uint: 4, rgba16uint: 8, rgba32uint: 16 } as const;

export type ArrayFormat = keyof typeof ARRAY_TEXEL_BYTES;

/** A texture that holds an array has rows of this many texels, the most that every adapter takes. */
export const ROW_BITS = 13;
export const ROW = 2 ** ROW_BITS;

/** Writes the start of such an array, or of one of its layers. */
export function writeRows(
  device: GPUDevice,
  texture: GPUTexture,
  data: ArrayBufferView,
  texelBytes: number,
  layer = 0,
): void {
  const texels = data.byteLength / texelBytes;
  const [rows, rest] = [Math.floor(texels / ROW), texels % ROW];
  const bytesPerRow = ROW * texelBytes;
  if (rows > 0)
    device.queue.writeTexture({ texture, origin: [0, 0, layer] }, data, { bytesPerRow }, [
      ROW,
      rows,
    ]);
  if (rest > 0)
    device.queue.writeTexture(
      { texture, origin: [0, rows, layer] },
      data,
      { offset: rows * bytesPerRow },
      [rest, 1],
    );
}

/** What recent frames used is kept for this many more, up to this many bytes. */
const IDLE_FRAMES = 32;
const IDLE_BYTES = 256 * 2 ** 20;

/** Buffers grow by this much more than is needed, so that a moving camera seldom reallocates. */
const HEADROOM = 1.25;

/** Keeps a frame's buffers and textures, by name, for the frames that follow. */
export class Pool {
  private readonly buffers = new Map<string, Entry<GPUBuffer>>();
  private readonly textures = new Map<string, Entry<GPUTexture> & { view: GPUTextureView }>();
  private frame = 0;

  constructor(private readonly device: GPUDevice) {}

  /** Its contents are whatever an earlier user of the name left. */
  buffer(name: string, bytes: number, usage: GPUBufferUsageFlags): Slice {
    const size = Math.max(bytes, 16);
    let entry = this.buffers.get(name);
    if (!entry || entry.bytes < size) {
      entry?.resource.destroy();
      const roomy = Math.ceil((size * HEADROOM) / 256) * 256;
      const capacity = Math.max(size, Math.min(roomy, this.device.limits.maxBufferSize));
      const resource = this.device.createBuffer({ label: name, size: capacity, usage });
      entry = { resource, bytes: capacity, lastFrame: this.frame, wanted: 0 };
      this.buffers.set(name, entry);
    }
    entry.lastFrame = this.frame;
    entry.wanted = Math.max(entry.wanted, size);
    return { buffer: entry.resource, size };
  }

  texture(name: string, format: TargetFormat, size: [number, number]): Target {
    const key = [name, format, ...size].join();
    let entry = this.textures.get(key);
    if (!entry) {
      // frame/finish.wesl reads half floats as storage.
      const storage = format === 'rgba16float' ? GPUTextureUsage.STORAGE_BINDING : 0;
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING | storage;
      const descriptor = { label: name, format, size, usage };
      const resource = this.device.createTexture(descriptor);
      const bytes = size[0] * size[1] * TEXEL_BYTES[format];
      entry = { resource, view: resource.createView(), bytes, lastFrame: this.frame, wanted: 0 };
      this.textures.set(key, entry);
    }
    entry.lastFrame = this.frame;
    entry.wanted = entry.bytes;
    return { view: entry.view, format };
  }

  /** A storage texture of at least so many texels, with whatever an earlier user of the name left. */
  array(name: string, format: ArrayFormat, length: number): Target & { texture: GPUTexture } {
    const texelBytes = ARRAY_TEXEL_BYTES[format];
    let entry = this.textures.get(name);
    if (!entry || entry.bytes < length * texelBytes) {
      entry?.resource.destroy();
      const rows = Math.min(
        Math.ceil((length * HEADROOM) / ROW),
        this.device.limits.maxTextureDimension2D,
      );
      const usage =
        GPUTextureUsage.STORAGE_BINDING |
        GPUTextureUsage.TEXTURE_BINDING |
        GPUTextureUsage.COPY_DST;
      const resource = this.device.createTexture({ label: name, format, size: [ROW, rows], usage });
      entry = {
        resource,
        view: resource.createView(),
        bytes: ROW * rows * texelBytes,
        lastFrame: this.frame,
        wanted: entry?.wanted ?? 0,
      };
      this.textures.set(name, entry);
    }
    entry.lastFrame = this.frame;
    entry.wanted = Math.max(entry.wanted, length * texelBytes);
    return { view: entry.view, format, texture: entry.resource };
  }

  /** Frees what has long been idle, and returns the bytes that the frame asked for. */
  endFrame(): number {
    const entries = [this.buffers, this.textures]
      .flatMap((map) => [...map].map(([key, entry]) => ({ map, key, entry })))
      .sort((a, b) => b.entry.lastFrame - a.entry.lastFrame);
    let wanted = 0;
    let idle = 0;
    for (const { map, key, entry } of entries) {
      const age = this.frame - entry.lastFrame;
      wanted += entry.wanted;
      entry.wanted = 0;
      if (age > 0) idle += entry.bytes;
      if (age > IDLE_FRAMES || idle > IDLE_BYTES) {
        entry.resource.destroy();
        map.delete(key);
      }
    }
    this.frame++;
    return wanted;
  }

  clear(): void {
    for (const map of [this.buffers, this.textures]) {
      for (const { resource } of map.values()) resource.destroy();
      map.clear();
    }
  }
}
