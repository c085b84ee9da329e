import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { open, opendir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ImageFormat } from '@pellucid/core/protocol';
import { type DiskBudget, onDisk } from './disk-budget.ts';

const IMAGE_NAME = /^[0-9a-f]{64}\.(png|jpeg|webp)$/;
const PARTIAL_NAME = /^[0-9a-f-]{36}\.partial$/;

export interface StoredImage {
  /** Absolute. */
  path: string;
  sha256: string;
  format: ImageFormat;
}

export interface NewImage {
  bytes: Uint8Array;
  format: ImageFormat;
}

const nameOf = ({ bytes, format }: NewImage) =>
  `${createHash('sha256').update(bytes).digest('hex')}.${format}`;

/** Writes a file, or with no `bytes` opens a folder, and waits until the disk has it. */
async function flush(path: string, bytes?: Uint8Array): Promise<void> {
  const handle = await open(path, bytes ? 'wx' : 'r');
  try {
    if (bytes) await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/**
 * Images named after their content, as `SHA256.FORMAT`. A file gets that name only once all of it
 * is on the disk, so it is either whole or absent, whenever the machine stops.
 */
export class ImageStore {
  readonly #folder: string;
  readonly #disk: DiskBudget;
  readonly #isUsed: (name: string) => boolean;
  /** The files of each `keep` under way, which nothing refers to yet. */
  readonly #arriving = new Set<string[]>();

  /** `isUsed` tells whether anything refers to an image. */
  constructor(folder: string, disk: DiskBudget, isUsed: (name: string) => boolean) {
    mkdirSync(folder, { recursive: true });
    this.#folder = folder;
    this.#disk = disk;
    this.#isUsed = isUsed;
  }

  locate(name: string): StoredImage {
    const [sha256, format] = name.split('.');
    return { path: join(this.#folder, name), sha256, format: format as ImageFormat };
  }

  /** Stores images and has `refer` put their names to use. Any that it leaves unused go again. */
  async keep(images: NewImage[], refer: (names: string[]) => void): Promise<void> {
    const names = images.map(nameOf);
    const partials = images.map(() => `${randomUUID()}.partial`);
    const files = [...names, ...partials];
    this.#arriving.add(files);
    try {
      const writes = await Promise.allSettled(
        images.map(({ bytes }, at) => this.#write(bytes, partials[at], names[at])),
      );
      for (const write of writes) if (write.status === 'rejected') throw write.reason;
      // Windows cannot flush a folder.
      if (process.platform !== 'win32') await flush(this.#folder);
      refer(names);
    } finally {
      this.#arriving.delete(files);
      for (const name of names) this.release(name);
    }
  }

  /** Removes a file unless it is in use. Synchronous, so that no `keep` can come in between. */
  release(name: string): void {
    const isArriving = [...this.#arriving].some((files) => files.includes(name));
    if (isArriving || this.#isUsed(name)) return;
    const path = join(this.#folder, name);
    const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    rmSync(path, { force: true });
    this.#disk.charge(-onDisk(size));
  }

  /** Removes what a crash left: partial files, and images that nothing refers to. */
  async sweep(signal: AbortSignal): Promise<void> {
    for await (const { name } of await opendir(this.#folder)) {
      if (signal.aborted) return;
      if (IMAGE_NAME.test(name) || PARTIAL_NAME.test(name)) this.release(name);
    }
  }

  async #write(bytes: Uint8Array, partialName: string, name: string): Promise<void> {
    const [partial, path] = [partialName, name].map((file) => join(this.#folder, file));
    if (existsSync(path)) return;
    const room = onDisk(bytes.length);
    await this.#disk.claim(room, "the frame's images");
    try {
      await flush(partial, bytes);
      // Synchronous, so that of two frames with the same image only one pays for it.
      const replaces = existsSync(path);
      renameSync(partial, path);
      if (replaces) this.#disk.charge(-room);
    } catch (error) {
      this.#disk.charge(-room);
      await rm(partial, { force: true });
      throw error;
    }
  }
}
