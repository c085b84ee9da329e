import type { Part, Scene } from '../scene/scene.ts';

type Four = [number, number, number, number];

/** The buffer that effects/table.wesl reads: an effect's settings, and a record for each part. */
export function effectTable(scene: Scene, settings: Four, recordOf: (part: Part) => Four) {
  return { effectTable: Float32Array.from([settings, ...scene.parts.map(recordOf)].flat()) };
}
