import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { messageOf } from '@pellucid/core/protocol';
import type { SingleSource } from '../import/source.ts';
import type { RemoteScene } from './protocol.ts';
import type { ServerLink } from './server-link.ts';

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
  readonly #server: Pick<ServerLink, 'download'>;
  readonly #verified = new Set<string>();

  static async open(folder: string, server: Pick<ServerLink, 'download'>): Promise<FileCache> {
    await mkdir(folder, { recursive: true }).catch((error) => {
      const cause = `cannot use the cache folder ${folder} (${messageOf(error)})`;
      throw new Error(`${cause}; choose another with --cache`, { cause: error });
    });
    return new FileCache(resolve(folder), server);
  }

  private constructor(folder: string, server: Pick<ServerLink, 'download'>) {
    this.#folder = folder;
    this.#server = server;
  }

  /** Fetches whichever of a scene's files are missing or damaged. */
  async sourceOf({ id, files }: RemoteScene): Promise<SingleSource> {
    if (!files) return { kind: 'built-in', id };
    for (const { sha256 } of files) {
      if (!(await this.#has(sha256))) await this.#fetch(id, sha256);
      this.#verified.add(sha256);
    }
    const onDisk = files.map(({ path, sha256 }) => ({ path, location: this.#locate(sha256) }));
    return { kind: 'files', id, files: onDisk };
  }

  #locate(name: string): string {
    return join(this.#folder, name);
  }

  async #has(sha256: string): Promise<boolean> {
    const location = this.#locate(sha256);
    if (!existsSync(location)) return false;
    return this.#verified.has(sha256) || (await hashFile(location)) === sha256;
  }

  async #fetch(scene: string, sha256: string): Promise<void> {
    const draft = this.#locate(`${randomUUID()}.part`);
    try {
      await mkdir(this.#folder, { recursive: true });
      await this.#server.download(scene, sha256, ({ body }) => writeFile(draft, body ?? ''));
      if ((await hashFile(draft)) !== sha256) {
        throw new Error(
          'what arrived does not match its hash; delete the scene and upload it anew',
        );
      }
      await rename(draft, this.#locate(sha256));
    } catch (error) {
      const what = `a worker cannot fetch file ${sha256} of scene "${scene}"`;
      throw new Error(`${what}: ${messageOf(error)}`, { cause: error });
    } finally {
      await rm(draft, { force: true });
    }
  }
}
