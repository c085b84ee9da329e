import { type InterferenceChoice, PellucidError, type Vec3 } from '../protocol/index.ts';
import { linearOfHex } from '../scene/color.ts';
import { Memo } from '../scene/memo.ts';
import { shellsOf } from '../scene/parts/closure.ts';
import type { Part, Scene } from '../scene/scene.ts';
import type { Setup, Stage } from '../scene/shot.ts';
import { type Solid, solidOf } from './solid.ts';
import { effectTable } from './table.ts';
import { isWhole, windingAtStart } from './winding.ts';

/** A closed body that is tested against the others. */
export interface Rival {
  /** From 1. */
  number: number;
  /** -1 if its faces point inward, else 1. */
  orientation: number;
  /** How many times it surrounds the start of every ray. */
  winding: number;
}

export interface InterferenceSetup extends Setup<'interference'> {
  surface: number;
  /** Linear. */
  color: Vec3;
  /** In scene units. */
  tolerance: number;
  rivals: Map<Part, Rival>;
  /** Those that rays start within. */
  surrounding: Rival[];
}

/** The default `tolerance`, and what rounding may add to any, in radii of the scene. */
const TOLERANCE = 1e-3;
const ROUNDING = 2e-5;

/** A whole number modulo 2³², as two that floats hold exactly. */
const halves = (value: number) => [value & 0xffff, value >>> 16];

const found = new Memo<Scene, Solid[]>();

export function setUpInterference(stage: Stage, choice: InterferenceChoice): InterferenceSetup {
  const { scene, unit } = stage;
  const bodies = found.get(scene, null, () =>
    [...new Set(shellsOf(scene).values())].map((parts) => solidOf(scene, parts)),
  );
  if (bodies.length === 0) {
    const detail = 'effect: "interference" compares closed parts, and this scene has none';
    throw new PellucidError('cannot-render', detail);
  }
  const rivals = new Map<Part, Rival>();
  let [count, sum, squares] = [0, 0, 0];
  for (const [i, body] of bodies.entries()) {
    const [number, winding] = [i + 1, windingAtStart(stage, body)];
    if (winding === null || !body.parts.every((part) => isWhole(stage, part))) continue;
    const rival = { number, orientation: body.orientation, winding };
    for (const part of body.parts) rivals.set(part, rival);
    count += winding;
    sum += winding * number;
    squares = (squares + winding * Math.imul(number, number)) | 0;
  }

  const { surface } = choice;
  const color = linearOfHex(choice.color);
  const tolerance = (choice.tolerance ?? TOLERANCE * scene.radius) + ROUNDING * scene.radius;
  const settings = [
    [surface, Math.min(tolerance * unit, 1e9), 0, 0],
    [...color, count],
    [...halves(sum), ...halves(squares)],
  ];
  const buffers = effectTable(scene, settings.flat(), (part) => {
    const { number = 0, orientation = 0 } = rivals.get(part) ?? {};
    return [number, orientation, 0, 0];
  });
  return {
    id: 'interference',
    conditions: { INTERFERENCE: true },
    buffers,
    compositeBytes: 48,
    needsAllFaces: () => true,
    surface,
    color,
    tolerance,
    rivals,
    surrounding: [...new Set(rivals.values())].filter(({ winding }) => winding > 0),
  };
}
