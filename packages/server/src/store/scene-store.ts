import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { messageOf } from '@pellucid/core/protocol';
import { systemCode } from '../errors.ts';
import type { Log } from '../logger.ts';
import { Scheduler } from '../scheduler.ts';
import { unusableFolder } from './data-folder.ts';
import { type DiskBudget, folderBytes, onDisk } from './disk-budget.ts';
import { explainWriteError, isDiskFull } from './disk-space.ts';
import type { Scratch } from './receive-files.ts';
import { isSceneId, readRecord, type SceneRecord, writeRecord } from './scene-record.ts';

/** Orders the uploads, and says where a page of them starts even if that one has been deleted. */
export const placeOf = (id: string, { createdAt }: SceneRecord) =>
  `${createdAt.replace(/\D/g, '')}-${id}`;

const removeFolder = (folder: string) => rm(folder, { recursive: true, force: true });

/**
 * Uploads on disk, as `scenes/ID/`. A scene's folder is filled under `tmp/` and enters and leaves
 * by one rename, so it is either whole or absent, whenever the server stops.
 */
export class SceneStore {
  readonly #scenes: string;
  readonly #scratch: string;
  readonly #disk: DiskBudget;
  readonly #records = new Map<string, SceneRecord>();
  readonly #changes = new Scheduler();

  /** The folder must be locked. A scene that cannot be read is left on disk, and reported to `log`. */
  static async open(data: string, disk: DiskBudget, log?: Log): Promise<SceneStore> {
    const store = new SceneStore(resolve(data), disk);
    try {
      await mkdir(store.#scenes, { recursive: true });
      await mkdir(store.#scratch, { recursive: true });
      await store.#sweepScratch();
      await store.#readRecords(log);
    } catch (error) {
      throw unusableFolder(data, error);
    }
    return store;
  }

  private constructor(data: string, disk: DiskBudget) {
    this.#disk = disk;
    this.#scenes = join(data, 'scenes');
    this.#scratch = join(data, 'tmp');
  }

  get(id: string): SceneRecord | undefined {
    return this.#records.get(id);
  }

  /** Ids and records, oldest first. */
  list(): [string, SceneRecord][] {
    return [...this.#records].sort((a, b) => (placeOf(...a) < placeOf(...b) ? -1 : 1));
  }

  folderOf(id: string): string {
    return join(this.#scenes, id);
  }

  /** Lends `work` an empty folder, and removes it afterwards unless it was committed. */
  async withScratch<T>(work: (scratch: Scratch) => Promise<T>): Promise<T> {
    const folder = this.#scratchName();
    let claimed = 0;
    const claim = async (bytes: number, coming: number) => {
      if (bytes === 0) return this.#disk.check(Math.max(coming, 0), 'the upload');
      await this.#disk.claim(bytes, 'the upload');
      claimed += bytes;
    };
    try {
      await mkdir(folder, { mode: 0o700 });
      return await work({ folder, claim });
    } catch (error) {
      throw isDiskFull(error) ? explainWriteError(error, 'the upload') : error;
    } finally {
      this.#disk.charge(-claimed);
      await removeFolder(folder);
    }
  }

  /**
   * Makes a scratch folder the scene `id`. If that scene is stored already, it keeps its files
   * and its age, and takes the new name and summary.
   */
  commit(id: string, folder: string, record: SceneRecord): Promise<SceneRecord> {
    return this.#changes.run(async () => {
      const old = this.#records.get(id);
      const kept = old ? { ...record, files: old.files, createdAt: old.createdAt } : record;
      await writeRecord(old ? this.folderOf(id) : folder, kept);
      if (!old) {
        await this.#discard(id); // An unreadable copy may be in the way.
        await rename(folder, this.folderOf(id));
        this.#disk.charge(await folderBytes(this.folderOf(id)));
      }
      this.#records.set(id, kept);
      return kept;
    });
  }

  /** Replaces a record, unless its scene has been deleted or uploaded again since it was read. */
  amend(id: string, old: SceneRecord, record: SceneRecord): Promise<void> {
    return this.#changes.run(async () => {
      if (this.#records.get(id) !== old) return;
      await writeRecord(this.folderOf(id), record);
      this.#records.set(id, record);
    });
  }

  delete(id: string): Promise<void> {
    return this.#changes.run(async () => {
      if (this.#records.has(id)) await this.#discard(id);
      this.#records.delete(id);
    });
  }

  #scratchName(): string {
    return join(this.#scratch, `scene-${randomUUID()}`);
  }

  /** It makes no folder, and so works on a full disk. */
  async #discard(id: string): Promise<void> {
    const bin = this.#scratchName();
    await rename(this.folderOf(id), bin).catch((error) => {
      if (systemCode(error) !== 'ENOENT') throw error;
    });
    this.#disk.charge(-(await folderBytes(bin)));
    await removeFolder(bin);
  }

  async #sweepScratch(): Promise<void> {
    for (const name of await readdir(this.#scratch)) {
      if (/^scene-(\w{6}|[0-9a-f-]{36})$/.test(name)) await removeFolder(join(this.#scratch, name));
    }
  }

  /** Removes the conversions that a crash cut short. */
  async #sweepDrafts(folder: string): Promise<void> {
    for (const name of (await readdir(folder)).filter((each) => each.endsWith('.part'))) {
      this.#disk.charge(-onDisk((await stat(join(folder, name))).size));
      await rm(join(folder, name));
    }
  }

  async #readRecords(log?: Log): Promise<void> {
    for (const id of (await readdir(this.#scenes)).filter(isSceneId)) {
      try {
        this.#records.set(id, await readRecord(this.folderOf(id)));
        await this.#sweepDrafts(this.folderOf(id));
      } catch (error) {
        log?.(`skipping the scene in ${this.folderOf(id)}: ${messageOf(error)}`);
      }
    }
  }
}
