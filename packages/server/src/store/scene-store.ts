import { mkdir, mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { messageOf } from '@pellucid/core/protocol';
import { systemCode } from '../errors.ts';
import type { Log } from '../logger.ts';
import { Scheduler } from '../scheduler.ts';
import { unusableFolder } from './data-folder.ts';
import { isSceneId, readRecord, type SceneRecord, writeRecord } from './scene-record.ts';

/** A scratch folder this old was left by a crash; a younger one may be another server's. */
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

const removeFolder = (folder: string) => rm(folder, { recursive: true, force: true });

/**
 * Uploads on disk, as `scenes/ID/`. A scene's folder is filled under `tmp/` and enters and leaves
 * by one rename, so it is either whole or absent, whenever the server stops.
 */
export class SceneStore {
  readonly #scenes: string;
  readonly #scratch: string;
  readonly #records = new Map<string, SceneRecord>();
  readonly #changes = new Scheduler();

  /** A scene that cannot be read is left on disk, and reported to `log`. */
  static async open(data: string, log?: Log): Promise<SceneStore> {
    const store = new SceneStore(resolve(data));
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

  private constructor(data: string) {
    this.#scenes = join(data, 'scenes');
    this.#scratch = join(data, 'tmp');
  }

  get(id: string): SceneRecord | undefined {
    return this.#records.get(id);
  }

  /** Ids and records, oldest first. */
  list(): [string, SceneRecord][] {
    return [...this.#records].sort(([, a], [, b]) => a.createdAt.localeCompare(b.createdAt));
  }

  folderOf(id: string): string {
    return join(this.#scenes, id);
  }

  /** Lends `work` an empty folder, and removes it afterwards unless it was committed. */
  async withScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
    const folder = await mkdtemp(join(this.#scratch, 'scene-'));
    try {
      return await work(folder);
    } finally {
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
      const kept = old ? { ...old, name: record.name, summary: record.summary } : record;
      await writeRecord(old ? this.folderOf(id) : folder, kept);
      if (!old) {
        await this.#discard(id); // An unreadable copy may be in the way.
        await rename(folder, this.folderOf(id));
      }
      this.#records.set(id, kept);
      return kept;
    });
  }

  delete(id: string): Promise<void> {
    return this.#changes.run(async () => {
      if (this.#records.has(id)) await this.#discard(id);
      this.#records.delete(id);
    });
  }

  #discard(id: string): Promise<void> {
    return this.withScratchFolder((bin) =>
      rename(this.folderOf(id), join(bin, id)).catch((error) => {
        if (systemCode(error) !== 'ENOENT') throw error;
      }),
    );
  }

  async #sweepScratch(): Promise<void> {
    for (const name of await readdir(this.#scratch)) {
      if (!/^scene-\w{6}$/.test(name)) continue;
      const folder = join(this.#scratch, name);
      const { mtimeMs } = await stat(folder);
      if (Date.now() - mtimeMs > ABANDONED_AFTER_MS) await removeFolder(folder);
    }
  }

  async #readRecords(log?: Log): Promise<void> {
    for (const id of (await readdir(this.#scenes)).filter(isSceneId)) {
      try {
        this.#records.set(id, await readRecord(this.folderOf(id)));
      } catch (error) {
        log?.(`skipping the scene in ${this.folderOf(id)}: ${messageOf(error)}`);
      }
    }
  }
}
