import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';

const FILE = 'scenes-used.json';

const timesSchema = z.record(z.string(), z.number());

/**
 * When each upload was last used. A scene of which nothing is known counts as used now, so a lost
 * or damaged file can only make scenes stay longer.
 */
export class SceneUse {
  readonly #path: string;
  readonly #times: Map<string, number>;
  #changed = false;

  static async open(data: string): Promise<SceneUse> {
    const path = join(data, FILE);
    const times = await readFile(path, 'utf8')
      .then((text) => timesSchema.parse(JSON.parse(text)))
      .catch(() => ({}));
    return new SceneUse(path, new Map(Object.entries(times)));
  }

  /** For a server that does not note use, after which the times would be wrong. */
  static forgetAll(data: string): Promise<void> {
    return rm(join(data, FILE), { force: true });
  }

  private constructor(path: string, times: Map<string, number>) {
    this.#path = path;
    this.#times = times;
  }

  note(id: string): number {
    const now = Date.now();
    this.#times.set(id, now);
    this.#changed = true;
    return now;
  }

  lastAt(id: string): number {
    return this.#times.get(id) ?? this.note(id);
  }

  forget(id: string): void {
    if (this.#times.delete(id)) this.#changed = true;
  }

  async save(): Promise<void> {
    if (!this.#changed) return;
    this.#changed = false;
    try {
      await writeFile(`${this.#path}.new`, JSON.stringify(Object.fromEntries(this.#times)));
      await rename(`${this.#path}.new`, this.#path);
    } catch (error) {
      this.#changed = true;
      await rm(this.#path, { force: true });
      throw error;
    }
  }
}
