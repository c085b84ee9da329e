import { bindGroupOf } from '../gpu/bind-group.ts';
import type { Pipeline, Pipelines } from '../gpu/pipelines.ts';
import {
  type ArrayFormat,
  type Pool,
  ROW,
  type Slice,
  type Target,
  type TargetFormat,
  TEXEL_BYTES,
} from '../gpu/pool.ts';
import type { Timeline } from '../gpu/timeline.ts';
import { PellucidError } from '../protocol/index.ts';
import { areaOf, type Rect } from './bands.ts';
import { Needs } from './needs.ts';
import type { Pass, Rasteriser } from './passes.ts';

/** What a renderer keeps from frame to frame. */
export interface Gpu {
  device: GPUDevice;
  pipelines: Pipelines;
  pool: Pool;
  timeline: Timeline;
  /** The most bytes of fragment storage that a band may take. */
  fragmentBudget: number;
  /** For a frame that no other may affect: stands in for the scene's `hints`. */
  ownHints?: Map<string, number>;
  /** In milliseconds, without those spent compiling or paused. */
  clock(): number;
  fasterRasteriser(): Promise<Rasteriser>;
}

/** The bytes for each pixel of the buffers that any shader may name. Tallies start at zero. */
const FRAME_BUFFERS: Record<string, number> = {
  image: 4,
  sampleSums: 16,
  coveredBefore: 4,
  layerTally: 4,
  hiddenTally: 4,
  admittedTally: 4,
  storedTally: 4,
};

/** A frame's buffers and attachments: getting them from the pool, and binding them by name. */
export class FrameResources {
  readonly needs = new Needs();
  private readonly shared = new Map<string, Slice | Target>();

  constructor(
    protected readonly gpu: Gpu,
    /** All of the frame's pixels. */
    readonly whole: Rect,
  ) {}

  get limits(): GPUSupportedLimits {
    return this.gpu.device.limits;
  }

  /** Whether this adapter can blend into targets of full floats. */
  get blendsFloats(): boolean {
    return this.gpu.device.features.has('float32-blendable');
  }

  /** The most bytes of fragment storage, for a method that spreads them over several bindings. */
  get totalBudget(): number {
    return this.gpu.fragmentBudget;
  }

  /** In milliseconds, without those spent compiling or paused. */
  clock(): number {
    return this.gpu.clock();
  }

  /** A storage buffer with arbitrary contents. Asking again by the same name replaces it. */
  buffer(name: string, bytes: number): Slice {
    const limit = this.limits.maxStorageBufferBindingSize;
    if (bytes > limit) {
      const detail = `"${name}" needs ${bytes} bytes at once, and this adapter binds ${limit}; the method "reference" has no such limit`;
      throw new PellucidError('cannot-render', detail);
    }
    this.needs.ask(name, bytes);
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    return this.gpu.pool.buffer(name, bytes, usage);
  }

  /** A storage buffer that is all zeros when the next pass begins. */
  zeroed(name: string, bytes: number): Slice {
    const slice = this.buffer(name, bytes);
    this.gpu.timeline.before((encoder) => encoder.clearBuffer(slice.buffer, 0, slice.size));
    return slice;
  }

  /** A storage texture that holds an array, with arbitrary contents. */
  array(name: string, format: ArrayFormat, length: number): Target {
    return this.gpu.pool.array(name, format, length);
  }

  /** A copy of a buffer of whole rows, as an array of four words a texel or of one, when the next pass begins. */
  asArray(
    name: string,
    { buffer, size }: Slice,
    format: 'rgba32uint' | 'r32uint' = 'rgba32uint',
  ): Target {
    const bytes = format === 'r32uint' ? 4 : 16;
    const target = this.gpu.pool.array(name, format, size / bytes);
    this.gpu.timeline.before((encoder) =>
      encoder.copyBufferToTexture(
        { buffer, bytesPerRow: bytes * ROW },
        { texture: target.texture },
        [ROW, size / bytes / ROW],
      ),
    );
    return target;
  }

  /** A storage buffer with these contents, which can also drive an indirect dispatch or draw. */
  indirect(name: string, data: Uint32Array): Slice {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.INDIRECT | GPUBufferUsage.COPY_DST;
    const slice = this.gpu.pool.buffer(name, data.byteLength, usage);
    this.gpu.timeline.write(slice, data);
    return slice;
  }

  /** A storage buffer with these contents. */
  upload(name: string, data: Float32Array | Uint32Array): Slice {
    const slice = this.buffer(name, data.byteLength);
    this.gpu.timeline.write(slice, data);
    return slice;
  }

  /** A buffer that was shared, or one of the per-pixel ones that are bound unasked and made on first use. */
  frameBuffer(name: string): Slice {
    const known = this.shared.get(name);
    if (known && 'buffer' in known) return known;
    if (!(name in FRAME_BUFFERS)) throw new Error(`no resource named "${name}" was given`);
    const bytes = areaOf(this.whole) * FRAME_BUFFERS[name];
    const slice = name.endsWith('Tally') ? this.zeroed(name, bytes) : this.buffer(name, bytes);
    this.share(name, slice);
    return slice;
  }

  /** Whether a pass has used the per-pixel buffer of this name. */
  has(name: string): boolean {
    return this.shared.has(name);
  }

  /** An attachment of the frame's size. */
  target(name: string, format: TargetFormat): Target {
    this.needs.ask(name, areaOf(this.whole) * TEXEL_BYTES[format]);
    return this.gpu.pool.texture(name, format, [this.whole.width, this.whole.height]);
  }

  /** An attachment to add into: of full floats if the adapter can blend those, else of halves. */
  sumTarget(name: string, channels: 'r' | 'rgba'): Target {
    return this.target(name, `${channels}${this.blendsFloats ? 32 : 16}float`);
  }

  /** Waits for the passes so far, and hands buffers' 32-bit words to `use`, which must copy what it keeps. */
  readAll<T>(slices: Slice[], use: (words: Uint32Array[]) => T): Promise<T> {
    return this.gpu.timeline.read(slices, (bytes) => {
      let end = 0;
      return use(
        slices.map(({ size }) => {
          end += size;
          return new Uint32Array(bytes, end - size, size / 4);
        }),
      );
    });
  }

  /** The same for a copy of one buffer. */
  read(slice: Slice): Promise<Uint32Array> {
    return this.readAll([slice], ([words]) => words.slice());
  }

  /** Runs `work` with a word that starts at zero, and gives what its passes left there. */
  async readWord(work: (word: Slice) => Promise<void>): Promise<number> {
    const word = this.zeroed('word', 16);
    await work(word);
    return (await this.read(word))[0];
  }

  /** A tally's count for each pixel. */
  async readTally(name: string): Promise<Uint32Array> {
    return (await this.read(this.frameBuffer(name))).subarray(0, areaOf(this.whole));
  }

  /** Binds a resource, from now on, to every shader that names it. */
  share(name: string, resource: Slice | Target): void {
    this.shared.set(name, resource);
  }

  /** The same for a uniform buffer with these contents. */
  shareUniforms(name: string, data: ArrayBuffer): Slice {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    const slice = this.gpu.pool.buffer(name, data.byteLength, usage);
    this.gpu.timeline.write(slice, data);
    this.share(name, slice);
    return slice;
  }

  protected bind({ layout, names }: Pipeline<unknown>, pass: Pass): GPUBindGroup {
    const resources = names.map(
      (name) => pass.resources?.[name] ?? this.shared.get(name) ?? this.frameBuffer(name),
    );
    return bindGroupOf(this.gpu.device, layout, resources, pass.name);
  }
}
