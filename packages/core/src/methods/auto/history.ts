import { areaOf, inTiles } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import type { GpuScene } from '../../frame/gpu-scene.ts';
import { StrategyChooser } from './strategy.ts';
import { resample, type TileDepths } from './tile-depths.ts';

/** What the last frame of a kind left for the next. It guides sizes and choices, never pixels. */
export interface History {
  chooser: StrategyChooser;
  tiles?: TileDepths;
  /** Whether `tiles` are what was left after culling, rather than all layers. */
  culled?: boolean;
  /** The share of its work that could not be seen. */
  cullable: number;
}

/** Previews come in a few sizes, and a scene may have several viewers. */
const MOST_KINDS = 16;

const histories = new WeakMap<GpuScene, Map<string, History & { look: string }>>();

/** The history of frames like this one. A new size starts from the last frame of another size. */
export function historyOf({ scene, shot, strip }: Frame): History {
  const { opacity, backfaces, height } = shot.request;
  const look = JSON.stringify([opacity, backfaces, strip.y / height, strip.height / height]);
  const key = [look, areaOf(strip)].join();
  const kinds = histories.get(scene) ?? new Map<string, History & { look: string }>();
  histories.set(scene, kinds);

  const like = kinds.get(key) ?? [...kinds.values()].findLast((other) => other.look === look);
  const history = kinds.get(key) ?? { cullable: 0, ...like, look, chooser: new StrategyChooser() };
  history.tiles &&= resample(history.tiles, inTiles(strip));
  kinds.delete(key);
  kinds.set(key, history);
  const [oldest] = kinds.keys();
  if (kinds.size > MOST_KINDS) kinds.delete(oldest);
  return history;
}
