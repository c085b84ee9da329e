import type { ColorBy, ColorScale } from '../protocol/color-by.ts';
import { byArray } from './recolour/by-array.ts';
import { byDirection } from './recolour/by-direction.ts';
import type { Scene } from './scene.ts';

export interface RecolouredScene extends Scene {
  /** For an array: what its colours stand for. */
  colorScale?: ColorScale;
}

/** Each holds a copy of its scene on the GPU. Two let a user switch back and forth. */
const KEPT_FOR_A_SCENE = 2;

const derived = new WeakSet<Scene>();

/**
 * A scene with the colours that `colorBy` asks for, and the same parts and primitives in the same
 * order. It is `scene` itself where no vertex changes, and for one that came from here.
 * @throws PellucidError `invalid-request` if the scene has no such array, or no lines.
 */
export function recolour(scene: Scene, colorBy: ColorBy): RecolouredScene {
  if (colorBy === 'material' || colorBy === 'part' || derived.has(scene)) return scene;
  const recoloured = colorBy === 'direction' ? byDirection(scene) : byArray(scene, colorBy);
  derived.add(recoloured);
  return recoloured;
}

/** Keeps each scene's latest recolourings, so that a steady frame uploads nothing. */
export class Recolourings {
  private readonly kept = new Map<Scene, Map<string, RecolouredScene>>();

  /** `release` is told of each one that is no longer kept. */
  constructor(private readonly release: (recoloured: Scene) => void) {}

  of(scene: Scene, colorBy: ColorBy): RecolouredScene {
    const key = JSON.stringify(
      typeof colorBy === 'string' ? colorBy : { ...colorBy, legend: true },
    );
    const own = this.kept.get(scene) ?? new Map<string, RecolouredScene>();
    const recoloured = own.get(key) ?? recolour(scene, colorBy);
    if (recoloured === scene) return scene;
    own.delete(key);
    this.kept.set(scene, own.set(key, recoloured));
    for (const [oldKey, old] of [...own].slice(0, -KEPT_FOR_A_SCENE)) {
      own.delete(oldKey);
      this.release(old);
    }
    return recoloured;
  }

  forget(scene: Scene): void {
    const own = this.kept.get(scene);
    this.kept.delete(scene);
    for (const recoloured of own?.values() ?? []) this.release(recoloured);
  }
}
