import type { Part, Scene } from '../scene/scene.ts';

type Four = [number, number, number, number];

/** As in effects/table.wesl. */
const SETTING_ROWS = 4;

/** The buffer that effects/table.wesl reads: an effect's settings, and a record for each part. */
export function effectTable(scene: Scene, settings: number[], recordOf: (part: Part) => Four) {
  const table = new Float32Array(4 * (SETTING_ROWS + scene.parts.length));
  table.set(settings);
  for (const [i, part] of scene.parts.entries()) table.set(recordOf(part), 4 * (SETTING_ROWS + i));
  return { effectTable: table };
}
