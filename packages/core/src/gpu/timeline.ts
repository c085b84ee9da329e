import type { Stats } from '../protocol/index.ts';
import type { Pool, Slice } from './pool.ts';

export interface TimelineOptions {
  /**
   * Let each render pass finish before the next pass begins. llvmpipe needs it: without it, a copy or
   * compute pass can read a storage buffer that a render pass is still writing.
   */
  waitAfterRenderPasses?: boolean;
  /** Wraps every wait for the GPU, for hosts that have a cheaper way to wait than the default. */
  wait?: <T>(pending: Promise<T>) => Promise<T>;
}

export type Encode = (
  encoder: GPUCommandEncoder,
  timestamps?: GPUComputePassTimestampWrites,
) => void;

/** What a frame has cost the CPU so far. */
export interface Traffic {
  waits: number;
  uploadBytes: number;
  /** Spent waiting, or in submits, within which a software driver does its work. */
  gpuMs: number;
}

const TIMED_PASSES = 1024;

/**
 * Submits passes in order, times them, and reads buffers back. Passes are timed by the GPU where it
 * has timestamps. Otherwise a pass has the clock's time for its submit, and for any wait that follows.
 */
export class Timeline {
  traffic: Traffic = { waits: 0, uploadBytes: 0, gpuMs: 0 };
  /** To be awaited before each pass. */
  checkpoint = async () => {};
  private readonly querySet: GPUQuerySet | undefined;
  private readonly idle: NonNullable<TimelineOptions['wait']>;
  private times = new Map<string, number>();
  /** The passes whose timestamps are yet to be read. */
  private timed: string[] = [];
  private preparations: Encode[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly pool: Pool,
    options: TimelineOptions,
  ) {
    this.idle = options.wait ?? ((pending) => pending);
    if (device.features.has('timestamp-query') && !options.waitAfterRenderPasses) {
      this.querySet = device.createQuerySet({ type: 'timestamp', count: 2 * TIMED_PASSES });
    }
  }

  /** Puts a clear or a copy before whatever comes next. */
  before(encode: Encode): void {
    this.preparations.push(encode);
  }

  /** Writes into a buffer, after the passes so far. */
  write({ buffer, offset = 0 }: Slice, data: ArrayBuffer | ArrayBufferView): void {
    this.device.queue.writeBuffer(buffer, offset, data);
    this.countUpload(data.byteLength);
  }

  countUpload(bytes: number): void {
    this.traffic.uploadBytes += bytes;
  }

  /** Runs one pass. Those of the same name are timed together. */
  async pass(name: string, kind: 'render' | 'compute', encode: Encode): Promise<void> {
    const { querySet } = this;
    if (!querySet) {
      const before = this.traffic.gpuMs;
      this.submit(encode);
      if (kind === 'render') await this.wait(this.device.queue.onSubmittedWorkDone());
      this.record(name, this.traffic.gpuMs - before);
      return;
    }
    const first = 2 * this.timed.length;
    const writes = { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
    this.submit((encoder) => encode(encoder, writes));
    this.record(name, 0);
    if (this.timed.push(name) === TIMED_PASSES) await this.readTimestamps();
  }

  /**
   * Waits once, and hands the buffers' contents, end to end, to `use`, which must copy what it keeps.
   * The timestamps so far come along, so that they need no wait of their own.
   */
  async read<T>(slices: Slice[], use: (bytes: ArrayBuffer) => T): Promise<T> {
    const total = slices.reduce((sum, { size }) => sum + size, 0);
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const names = this.timed.splice(0);
    const stampsAt = 8 * Math.ceil(total / 8);
    const room = this.querySet ? stampsAt + 16 * TIMED_PASSES : total;
    const staging = this.pool.buffer('read-back', room, usage).buffer;
    const before = this.traffic.gpuMs;
    this.submit((encoder) => {
      let to = 0;
      for (const { buffer, offset = 0, size } of slices) {
        encoder.copyBufferToBuffer(buffer, offset, staging, to, size);
        to += size;
      }
      this.copyTimestamps(encoder, names.length, staging, stampsAt);
    });
    await this.wait(staging.mapAsync(GPUMapMode.READ, 0, room));
    if (!this.querySet) this.record('read-back', this.traffic.gpuMs - before);
    try {
      if (names.length > 0) {
        const ns = new BigInt64Array(staging.getMappedRange(stampsAt, 16 * names.length));
        for (const [i, name] of names.entries()) {
          this.record(name, Math.max(0, Number(ns[2 * i + 1] - ns[2 * i])) / 1e6);
        }
      }
      return use(staging.getMappedRange(0, total));
    } finally {
      staging.unmap();
    }
  }

  /** The time of each pass since `reset`, in the order that they first ran. */
  async passTimes(): Promise<Stats['passes']> {
    await this.readTimestamps();
    return [...this.times].map(([name, ms]) => ({ name, ms }));
  }

  /** Begins a frame. */
  reset(checkpoint = async () => {}): void {
    this.checkpoint = checkpoint;
    this.traffic = { waits: 0, uploadBytes: 0, gpuMs: 0 };
    this.times = new Map();
    this.timed = [];
    this.preparations = [];
  }

  destroy(): void {
    this.querySet?.destroy();
  }

  private submit(encode: Encode): void {
    const encoder = this.device.createCommandEncoder();
    for (const prepare of this.preparations.splice(0)) prepare(encoder);
    encode(encoder);
    const commands = encoder.finish();
    const start = performance.now();
    this.device.queue.submit([commands]);
    this.traffic.gpuMs += performance.now() - start;
  }

  private async wait(pending: Promise<unknown>): Promise<void> {
    const start = performance.now();
    await this.idle(pending);
    this.traffic.waits++;
    this.traffic.gpuMs += performance.now() - start;
  }

  private record(name: string, ms: number): void {
    this.times.set(name, (this.times.get(name) ?? 0) + ms);
  }

  private async readTimestamps(): Promise<void> {
    if (this.timed.length > 0) await this.read([], () => {});
  }

  private copyTimestamps(encoder: GPUCommandEncoder, passes: number, to: GPUBuffer, at: number) {
    if (!this.querySet || passes === 0) return;
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    const { buffer } = this.pool.buffer('timestamps', 16 * TIMED_PASSES, usage);
    encoder.resolveQuerySet(this.querySet, 0, 2 * passes, buffer, 0);
    encoder.copyBufferToBuffer(buffer, 0, to, at, 16 * passes);
  }
}
