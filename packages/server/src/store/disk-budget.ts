import { statSync } from 'node:fs';
import { readdir, stat, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { PellucidError } from '@pellucid/core/protocol';
import { MEGABYTE } from '../limits.ts';

export const DEFAULT_MIN_FREE = 256 * MEGABYTE;

/** On a small disk, the default floor is this share of it. */
const SMALL_DISK_SHARE = 1 / 20;

const BLOCK_BYTES = 4096;

/** For this long, free space is reckoned from the last look at the disk. */
const FRESH_MS = 100;

/** In bytes. */
export interface DiskLimits {
  /** The free space that is left alone. */
  minFree?: number;
  /** The most that scenes, images and the job database may take together. */
  maxData?: number;
}

/** What a file of this size takes on most file systems. */
export const onDisk = (size: number) => Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;

/** What the files under a folder take. One that is not there takes nothing. */
export async function folderBytes(folder: string): Promise<number> {
  let total = 0;
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) total += await folderBytes(path);
    else total += onDisk((await stat(path).catch(() => undefined))?.size ?? 0);
  }
  return total;
}

const inMegabytes = (bytes: number) => `${Number((bytes / MEGABYTE).toFixed(1))} MB`;

/** Keeps a data folder above its disk's floor of free space, and within its quota. */
export class DiskBudget {
  readonly #folder: string;
  readonly #limits: DiskLimits;
  #fileBytes = 0;
  #seen = { free: 0, floor: 0, at: -Infinity };

  /** Nothing may change the folder meanwhile. Only a quota needs it to be measured. */
  static async open(folder: string, limits: DiskLimits = {}): Promise<DiskBudget> {
    const budget = new DiskBudget(folder, limits);
    if (limits.maxData === undefined) return budget;
    for (const name of ['scenes', 'images']) budget.charge(await folderBytes(join(folder, name)));
    return budget;
  }

  private constructor(folder: string, limits: DiskLimits) {
    this.#folder = folder;
    this.#limits = limits;
  }

  /** What counts against the quota, if there is one. */
  get usedBytes(): number | undefined {
    if (this.#limits.maxData === undefined) return undefined;
    const sizeOf = (name: string) =>
      statSync(join(this.#folder, name), { throwIfNoEntry: false })?.size ?? 0;
    return this.#fileBytes + sizeOf('jobs.db') + sizeOf('jobs.db-wal');
  }

  /** The disk's free bytes, and how many of them are left alone. */
  async measure(): Promise<{ free: number; floor: number }> {
    const { bavail, blocks, bsize } = await statfs(this.#folder);
    const { minFree = Math.min(DEFAULT_MIN_FREE, blocks * bsize * SMALL_DISK_SHARE) } =
      this.#limits;
    // Some network and virtual file systems report no size at all.
    const free = blocks === 0 ? Infinity : bavail * bsize;
    this.#seen = { free, floor: minFree, at: performance.now() };
    return this.#seen;
  }

  /** Throws `disk-full` unless there is room for `bytes` more of `subject`. */
  async check(bytes: number, subject: string): Promise<void> {
    await this.#look(bytes);
    this.#refuseIfFull(bytes, subject);
  }

  /** The same, and takes the room. */
  async claim(bytes: number, subject: string): Promise<void> {
    await this.#look(bytes);
    this.#refuseIfFull(bytes, subject);
    this.#seen.free -= bytes;
    this.charge(bytes);
  }

  /** Counts bytes that are on the disk already or, if negative, gone from it. */
  charge(bytes: number): void {
    this.#fileBytes = Math.max(0, this.#fileBytes + bytes);
  }

  async #look(bytes: number): Promise<void> {
    const { free, floor, at } = this.#seen;
    if (free - bytes < floor || performance.now() - at > FRESH_MS) await this.measure();
  }

  #refuseIfFull(bytes: number, subject: string): void {
    const { free, floor } = this.#seen;
    const { maxData = Infinity } = this.#limits;
    const { usedBytes = 0 } = this;
    const refuse = (cause: string, remedy: string) =>
      new PellucidError(
        'disk-full',
        `there is no room for ${subject}: ${cause}; delete jobs or scenes, or start the server with ${remedy}`,
      );
    if (free - bytes < floor) {
      const cause = `the data folder's disk is full, with ${inMegabytes(free)} free and a floor of ${inMegabytes(floor)}`;
      throw refuse(cause, 'a lower --min-free');
    }
    if (usedBytes + bytes > maxData) {
      const cause = `the data folder holds ${inMegabytes(usedBytes)} of its quota of ${inMegabytes(maxData)}`;
      throw refuse(cause, 'a larger --max-data');
    }
  }
}
