import { MAP_NAMES, type Material, type Physical } from '../scene/material.ts';
import type { Scene } from '../scene/scene.ts';
import { isGlass } from '../scene/shading.ts';
import type { Setup, Stage } from '../scene/shot.ts';
import { scale } from '../scene/vector.ts';
import { setUpGlass } from './glass.ts';

/** The studio and this much emitted light stay within what effects/blend.wesl takes for dim. */
const DIM_EMISSION = 8;

/** Occlusion is mostly a channel of the same image as roughness, and then costs no sample. */
function hasOwnOcclusion({ maps: { occlusion, surface } }: Physical): boolean {
  if (!occlusion || !surface) return Boolean(occlusion);
  const [a, b] = [occlusion, surface].map(({ texture: { bitmap, ...sampling }, ...place }) =>
    JSON.stringify([sampling, place]),
  );
  return occlusion.texture.bitmap !== surface.texture.bitmap || a !== b;
}

function conditionsOf(materials: Material[], hasUvs: boolean) {
  const physicals = materials.flatMap(({ physical }) => physical ?? []);
  const mapped = hasUvs ? physicals : [];
  const maps = MAP_NAMES.map((name) => mapped.some(({ maps }) => maps[name]));
  return {
    ...Object.fromEntries(MAP_NAMES.map((name, i) => [`${name.toUpperCase()}_MAP`, maps[i]])),
    OCCLUSION_MAP: mapped.some(hasOwnOcclusion),
    MAPPED: maps.includes(true),
    TRANSMITS: materials.some(isGlass),
    SHEEN: physicals.some(({ sheen }) => sheen.some(Boolean)),
    COATED: physicals.some(({ clearcoat }) => clearcoat > 0),
    BRIGHT: materials.some(({ emissive }) => emissive.some((value) => value > DIM_EMISSION)),
  };
}

const known = new WeakMap<Scene, ReturnType<typeof conditionsOf>>();

/** What a scene's materials ask of the shaders under `pbr`. */
function physicalConditions(scene: Scene) {
  const materials = () => [...new Set(scene.parts.map((part) => part.material))];
  const conditions = known.get(scene) ?? conditionsOf(materials(), scene.uvs !== null);
  known.set(scene, conditions);
  return conditions;
}

/** An effect's setup with the shading's added. A shading's own condition is its id in capitals. */
export function withShading<Effect extends Setup>(stage: Stage, effect: Effect): Effect {
  const { shading } = stage.request;
  const conditions = { ...effect.conditions, [shading.toUpperCase()]: true };
  if (shading !== 'pbr') return { ...effect, conditions };
  Object.assign(conditions, physicalConditions(stage.scene));
  if (!conditions.TRANSMITS) return { ...effect, conditions };

  const glass = setUpGlass(stage, effect.id === 'transparency');
  if (!glass.isColored) return { ...effect, conditions, glass };
  const { count, absorption } = glass.start;
  return {
    ...effect,
    glass,
    conditions: { ...conditions, GLASS: true, VOLUMES: glass.hasVolumes, IN_GLASS: count > 0 },
    buffers: { startMedium: Float32Array.of(...scale(absorption, 1 / stage.unit), count) },
    compositeBytes: 48,
  };
}
