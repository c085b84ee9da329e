import type { Scene } from '@pellucid/core';
import { Assembly, unpackScene } from '../../import/packed-scene.ts';
import { SceneMissing } from '../messages.ts';

interface Arrival {
  id: string;
  assembly: Assembly;
  missingBytes: number;
  scene?: Scene;
}

/** Scenes on their way from a parser to the cache, by ticket. */
export class Arrivals {
  readonly #arrivals = new Map<number, Arrival>();

  expect(ticket: number, id: string, sizes: number[]): void {
    const missingBytes = sizes.reduce((sum, size) => sum + size, 0);
    this.#arrivals.set(ticket, { id, assembly: new Assembly(sizes), missingBytes });
  }

  add(ticket: number, piece: Uint8Array): void {
    const arrival = this.#arrivals.get(ticket);
    if (!arrival) return;
    arrival.assembly.add(piece);
    arrival.missingBytes -= piece.length;
    if (arrival.missingBytes === 0) arrival.scene = unpackScene(arrival.assembly.packed);
  }

  dismiss(ticket: number): void {
    this.#arrivals.delete(ticket);
  }

  forget(id: string): void {
    for (const [ticket, arrival] of this.#arrivals) if (arrival.id === id) this.dismiss(ticket);
  }

  /** Throws `SceneMissing` unless all of it has arrived. */
  sceneOf(id: string): Scene {
    for (const arrival of this.#arrivals.values()) {
      if (arrival.id === id && arrival.scene) return arrival.scene;
    }
    throw new SceneMissing(id);
  }
}
