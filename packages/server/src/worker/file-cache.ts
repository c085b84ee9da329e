import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { messageOf } from '@pellucid/core/protocol';
import type { SingleSource } from '../import/source.ts';
import { WorkerFault } from '../jobs/verdict.ts';
import { MEGABYTE } from '../limits.ts';
import { isDiskFull } from '../store/disk-space.ts';
import type { RemoteScene } from './protocol.ts';
import type { ServerLink } from './server-link.ts';

export const DEFAULT_MAX_CACHE = 10_240 * MEGABYTE;

const WHOLE_NAME = /^[0-9a-f]{64}$/;
const DRAFT_NAME = /^[0-9a-f-]{36}\.part$/;

/** A draft that has not grown for this long was left by a worker that was killed. */
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

type Server = Pick<ServerLink, 'download'>;

/** The name of a scene's slow conversion, which checks itself when it is read. */
const conversionOf = (id: string) => createHash('sha256').update(`converted ${id}`).digest('hex');

async function hashFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

/**
 * Scenes' files on a worker's disk, each named by its SHA-256. A file enters by one rename, so
 * workers may share the folder, and is checked once by each process that uses it.
 */
export class FileCache {
  readonly #folder: string;
  readonly #server: Server;
  readonly #maxBytes: number;
  readonly #verified = new Set<string>();

  static async open(folder: string, server: Server, maxBytes = DEFAULT_MAX_CACHE) {
    const cache = new FileCache(resolve(folder), server, maxBytes);
    try {
      await mkdir(folder, { recursive: true });
      await cache.#trim(maxBytes, []);
    } catch (error) {
      const cause = `cannot use the cache folder ${folder} (${messageOf(error)})`;
      throw new Error(`${cause}; choose another with --cache`, { cause: error });
    }
    return cache;
  }

  private constructor(folder: string, server: Server, maxBytes: number) {
    this.#folder = folder;
    this.#server = server;
    this.#maxBytes = maxBytes;
  }

  /** Fetches whichever of the scenes' files are missing or damaged, and makes room for them. */
  async sourcesOf(scenes: RemoteScene[], signal?: AbortSignal): Promise<SingleSource[]> {
    const needed = scenes.flatMap(({ id, files = [] }) => files.map((file) => ({ id, ...file })));
    const conversions = scenes.filter(({ files }) => files).map(({ id }) => conversionOf(id));
    const names = [...needed.map(({ sha256 }) => sha256), ...conversions];
    try {
      // A parser writes these later, so one that is seen for the first time counts as growth.
      let grown = false;
      for (const name of conversions.filter((each) => existsSync(this.#locate(each)))) {
        grown ||= !this.#verified.has(name);
        await this.#noteUse(name);
      }
      for (const { id, sha256 } of needed) {
        if (await this.#use(sha256)) continue;
        await this.#fetch(id, sha256, signal);
        grown = true;
      }
      if (grown) await this.#trim(this.#maxBytes, names);
    } catch (error) {
      if (!(error instanceof Error && 'syscall' in error)) throw error;
      if (isDiskFull(error)) await this.#trim(0, names).catch(() => {});
      throw new WorkerFault(`cannot use the cache folder ${this.#folder} (${error.message})`);
    }
    return scenes.map(({ id, files, ...rest }) => {
      const onDisk = files?.map(({ path, sha256 }) => ({ path, location: this.#locate(sha256) }));
      const kept = { path: this.#locate(conversionOf(id)) };
      return onDisk
        ? { kind: 'files', id, files: onDisk, kept, ...rest }
        : { kind: 'built-in', id };
    });
  }

  #locate(name: string): string {
    return join(this.#folder, name);
  }

  /** Whether a file is here and whole. Its time of change then says that it was used now. */
  async #use(sha256: string): Promise<boolean> {
    const location = this.#locate(sha256);
    if (!existsSync(location)) return false;
    if (!this.#verified.has(sha256) && (await hashFile(location)) !== sha256) return false;
    await this.#noteUse(sha256);
    return true;
  }

  async #noteUse(name: string): Promise<void> {
    this.#verified.add(name);
    // It may belong to another user's worker.
    await utimes(this.#locate(name), new Date(), new Date()).catch(() => {});
  }

  async #fetch(scene: string, sha256: string, signal?: AbortSignal): Promise<void> {
    const draft = this.#locate(`${randomUUID()}.part`);
    await mkdir(this.#folder, { recursive: true });
    try {
      const save = ({ body }: Response) => writeFile(draft, body ?? '');
      await this.#server.download(scene, sha256, save, signal);
      if ((await hashFile(draft)) !== sha256) {
        throw new Error(
          `file ${sha256} of scene "${scene}" does not match its hash; delete the scene and upload it anew`,
        );
      }
      await rename(draft, this.#locate(sha256));
      this.#verified.add(sha256);
    } finally {
      await rm(draft, { force: true });
    }
  }

  /** Removes the least recently used files, but for `kept`, until the rest fit. */
  async #trim(maxBytes: number, kept: string[]): Promise<void> {
    const files = [];
    for (const name of await readdir(this.#folder)) {
      const isDraft = DRAFT_NAME.test(name);
      if (!isDraft && !WHOLE_NAME.test(name)) continue;
      const found = await stat(this.#locate(name)).catch(() => undefined);
      if (!found) continue;
      if (!isDraft) files.push({ name, bytes: found.size, usedAt: found.mtimeMs });
      else if (Date.now() - found.mtimeMs > ABANDONED_AFTER_MS) await this.#remove(name);
    }
    let total = files.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const { name, bytes } of files.sort((a, b) => a.usedAt - b.usedAt)) {
      if (total <= maxBytes) return;
      if (kept.includes(name)) continue;
      await this.#remove(name);
      total -= bytes;
    }
  }

  #remove(name: string): Promise<void> {
    this.#verified.delete(name);
    return rm(this.#locate(name), { force: true });
  }
}
