import {
  messageOf,
  type Scene,
  type Simplified,
  type Topology,
  topologyOf,
  triangleCount,
  withTriangles,
} from '@pellucid/core';
import { askThread } from '../../ask-thread.ts';
import { simplifyThreadEntry } from '../../child-entries.ts';
import { Scheduler } from '../../scheduler.ts';

export interface SimplifyTask {
  topology: Topology;
  share: number;
}

/** Below this many triangles, a pass's time goes into pixels, and a smaller copy gains nothing. */
const FEWEST_TRIANGLES = 16_000;

interface Family {
  /** By share of the triangles. Undefined while it is being made. */
  copies: Map<number, Scene | undefined>;
  dropped: AbortController;
}

export interface StandIn {
  scene: Scene;
  /** A simpler copy than this is on its way. */
  pending: boolean;
}

/**
 * Simplified copies of scenes, for previews. Each is made in a thread when first asked for, shares
 * its original's vertices, and lives as long as the original does.
 */
export class SimplifiedCopies {
  readonly #families = new Map<Scene, Family>();
  /** One thread at a time, so that frames keep the other cores. */
  readonly #threads = new Scheduler();

  /** Never waits: until the copy with `share` of the triangles is made, a finer one stands in. */
  standIn(original: Scene, share: number): StandIn {
    const wanted = Math.max(share, FEWEST_TRIANGLES / triangleCount(original));
    if (share === 1 || wanted > 1 / 2) return { scene: original, pending: false };
    const family = this.#families.get(original) ?? {
      copies: new Map(),
      dropped: new AbortController(),
    };
    this.#families.set(original, family);
    if (!family.copies.has(wanted)) void this.#make(original, wanted, family);
    return { scene: nearest(original, wanted, family), pending: !family.copies.get(wanted) };
  }

  /** The copies of a scene that have been made so far. */
  of(original: Scene): Scene[] {
    const copies = this.#families.get(original)?.copies.values() ?? [];
    return [...copies].filter((copy) => copy !== undefined);
  }

  /** Stops work on a scene's copies, and returns those that were made, to be released. */
  drop(original: Scene): Scene[] {
    const made = this.of(original);
    this.#families.get(original)?.dropped.abort();
    this.#families.delete(original);
    return made;
  }

  async #make(original: Scene, share: number, family: Family): Promise<void> {
    const { copies, dropped } = family;
    copies.set(share, undefined);
    const simplify = () => {
      // A finer copy is several times quicker to simplify than the original.
      const from = nearest(original, share, family);
      const rest = (share * triangleCount(original)) / triangleCount(from);
      const input: SimplifyTask = { topology: topologyOf(from), share: rest };
      const task = { entry: simplifyThreadEntry, input, activity: 'simplifying the model' };
      return askThread<Simplified>(task, { signal: dropped.signal });
    };
    try {
      copies.set(share, withTriangles(original, await this.#threads.run(simplify, dropped.signal)));
    } catch (error) {
      if (dropped.signal.aborted) return;
      // Previews go on with what there is, and their headers say what that is.
      console.error(`cannot simplify a scene for previews: ${messageOf(error)}`);
      copies.set(share, nearest(original, share, family));
    }
  }
}

/** The simplest scene at hand that has at least `share` of the triangles. */
function nearest(original: Scene, share: number, { copies }: Family): Scene {
  const made = [...copies].filter(([other, copy]) => copy && other >= share);
  return made.sort(([a], [b]) => a - b)[0]?.[1] ?? original;
}
