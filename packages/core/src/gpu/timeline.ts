import type { Stats } from '../protocol/index.ts';
import type { Pool, Slice } from './pool.ts';

export interface TimelineOptions {
  /**
   * Let each pass finish before the next begins. llvmpipe needs it: without it, a copy or compute
   * pass can read a storage buffer that a render pass is still writing.
   */
  waitBetweenPasses?: boolean;
  /** Wraps every wait for the GPU, for hosts that have a cheaper way to wait than the default. */
  wait?: <T>(pending: Promise<T>) => Promise<T>;
}

export type Encode = (
  encoder: GPUCommandEncoder,
  timestamps?: GPUComputePassTimestampWrites,
) => void;

const TIMED_PASSES = 256;

/**
 * Submits passes in order, times them, and reads buffers back. Passes are timed by the GPU where it
 * has timestamps, and otherwise by the clock, waiting for each.
 */
export class Timeline {
  private readonly querySet: GPUQuerySet | undefined;
  private readonly wait: NonNullable<TimelineOptions['wait']>;
  private times = new Map<string, number>();
  /** The passes whose timestamps are yet to be read. */
  private timed: string[] = [];
  private checkpoint = async () => {};
  private clears: GPUBufferBinding[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly pool: Pool,
    options: TimelineOptions,
  ) {
    this.wait = options.wait ?? ((pending) => pending);
    if (device.features.has('timestamp-query') && !options.waitBetweenPasses) {
      this.querySet = device.createQuerySet({ type: 'timestamp', count: 2 * TIMED_PASSES });
    }
  }

  /** Zeroes a buffer before whatever comes next. */
  clear(range: GPUBufferBinding): void {
    this.clears.push(range);
  }

  /** Runs one pass. Those of the same name are timed together. */
  async pass(name: string, encode: Encode): Promise<void> {
    await this.checkpoint();
    const { querySet } = this;
    if (!querySet) {
      const start = performance.now();
      this.submit(encode);
      await this.wait(this.device.queue.onSubmittedWorkDone());
      this.record(name, performance.now() - start);
      return;
    }
    const first = 2 * this.timed.length;
    const writes = { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
    this.submit((encoder) => encode(encoder, writes));
    this.record(name, 0);
    if (this.timed.push(name) === TIMED_PASSES) await this.readTimestamps();
  }

  /** Hands a buffer's contents to `use`, which must copy what it keeps. */
  async read<T>({ buffer, size }: Slice, use: (bytes: ArrayBuffer) => T, offset = 0): Promise<T> {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = this.pool.buffer('read-back', size, usage).buffer;
    this.submit((encoder) => encoder.copyBufferToBuffer(buffer, offset, staging, 0, size));
    await this.wait(staging.mapAsync(GPUMapMode.READ, 0, size));
    try {
      return use(staging.getMappedRange(0, size));
    } finally {
      staging.unmap();
    }
  }

  /** The time of each pass since `reset`, in the order that they first ran. */
  async passTimes(): Promise<Stats['passes']> {
    await this.readTimestamps();
    return [...this.times].map(([name, ms]) => ({ name, ms }));
  }

  /** Begins a frame. `checkpoint` is awaited before each of its passes. */
  reset(checkpoint: () => Promise<void>): void {
    this.checkpoint = checkpoint;
    this.times = new Map();
    this.timed = [];
    this.clears = [];
  }

  destroy(): void {
    this.querySet?.destroy();
  }

  private submit(encode: Encode): void {
    const encoder = this.device.createCommandEncoder();
    for (const { buffer, offset, size } of this.clears.splice(0)) {
      encoder.clearBuffer(buffer, offset, size);
    }
    encode(encoder);
    this.device.queue.submit([encoder.finish()]);
  }

  private record(name: string, ms: number): void {
    this.times.set(name, (this.times.get(name) ?? 0) + ms);
  }

  private async readTimestamps(): Promise<void> {
    const { querySet } = this;
    const names = this.timed.splice(0);
    if (!querySet || names.length === 0) return;
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    const resolved = this.pool.buffer('timestamps', 16 * TIMED_PASSES, usage);
    this.submit((encoder) =>
      encoder.resolveQuerySet(querySet, 0, 2 * names.length, resolved.buffer, 0),
    );
    const nanoseconds = await this.read(resolved, (bytes) => new BigInt64Array(bytes).slice());
    for (const [i, name] of names.entries()) {
      this.record(name, Math.max(0, Number(nanoseconds[2 * i + 1] - nanoseconds[2 * i])) / 1e6);
    }
  }
}
