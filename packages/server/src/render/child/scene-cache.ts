import type { Scene } from '@pellucid/core';
import { membersOf } from '../join-sources.ts';
import type { SceneSource } from '../messages.ts';

interface Entry {
  source: SceneSource;
  loading: Promise<Scene>;
  scene?: Scene;
  users: number;
}

/**
 * Loaded scenes under a byte budget, evicted least recently used first. A scene that is in use
 * is never released, and the most recent one stays even if it alone is over the budget.
 */
export class SceneCache {
  /** In order of use, oldest first. */
  readonly #entries = new Map<string, Entry>();
  readonly #budget: number;
  readonly #load: (source: SceneSource) => Promise<Scene>;
  readonly #release: (scene: Scene) => void;
  readonly #weigh: (scene: Scene) => number;

  /** `weigh` gives a scene's bytes. It is asked after every use, since they can grow. */
  constructor(
    budget: number,
    load: (source: SceneSource) => Promise<Scene>,
    release: (scene: Scene) => void,
    weigh: (scene: Scene) => number,
  ) {
    this.#budget = budget;
    this.#load = load;
    this.#release = release;
    this.#weigh = weigh;
  }

  /** Lends a scene to `work`. Callers share one load, and a failed load is not remembered. */
  async use<T>(source: SceneSource, work: (scene: Scene) => Promise<T>): Promise<T> {
    const { id } = source;
    const entry = this.#entries.get(id) ?? {
      source,
      loading: this.#load(source),
      users: 0,
    };
    this.#touch(id, entry);
    entry.users++;
    try {
      if (!entry.scene) {
        entry.scene = await entry.loading;
        // Other scenes were used during the load, and must not push this one straight out.
        if (this.#entries.get(id) === entry) this.#touch(id, entry);
      }
      return await work(entry.scene);
    } finally {
      entry.users--;
      if (this.#entries.get(id) !== entry) this.#releaseIfUnused(entry);
      else if (!entry.scene) this.#entries.delete(id);
      this.#evict();
    }
  }

  /** Drops a scene and those that it is joined into. Each is released once nothing uses it. */
  forget(id: string): void {
    for (const { source } of [...this.#entries.values()]) {
      if ([source, ...membersOf(source)].some((member) => member.id === id)) this.#drop(source.id);
    }
  }

  #drop(id: string): void {
    const entry = this.#entries.get(id);
    this.#entries.delete(id);
    if (entry) this.#releaseIfUnused(entry);
  }

  #touch(id: string, entry: Entry): void {
    this.#entries.delete(id);
    this.#entries.set(id, entry);
  }

  #releaseIfUnused({ scene, users }: Entry): void {
    if (scene && users === 0) this.#release(scene);
  }

  #evict(): void {
    const loaded = [...this.#entries].flatMap(([id, { scene, users }]) =>
      scene ? [{ id, users, bytes: this.#weigh(scene) }] : [],
    );
    let total = loaded.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const { id, users, bytes } of loaded.slice(0, -1)) {
      if (total <= this.#budget) return;
      if (users > 0) continue;
      total -= bytes;
      this.#drop(id);
    }
  }
}
