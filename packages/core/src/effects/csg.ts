import { type CsgChoice, csgOperations, PellucidError } from '../protocol/index.ts';
import type { Part } from '../scene/scene.ts';
import type { Setup, Stage } from '../scene/shot.ts';
import { findOperands } from './operands.ts';
import { solidOf } from './solid.ts';
import { effectTable } from './table.ts';
import { windingAtStart } from './winding.ts';

export interface CsgOperand {
  parts: Set<Part>;
  /** -1 if its faces point inward, else 1. */
  orientation: number;
  /** How many times it surrounds the start of every ray; null if that differs from ray to ray. */
  winding: number | null;
}

export interface CsgSetup extends Setup<'csg'> {
  operation: CsgChoice['operation'];
  /** a, then b. */
  operands: CsgOperand[];
  /** Faces within this depth of each other coincide. In scene units. */
  tolerance: number;
  /** Applies to the result's faces, as they point in the result. */
  cullsBackFaces(part: Part): boolean;
}

/** Rounding moves a face by up to these shares of the scene's radius and of the farthest depth. */
const VERTEX_ERROR = 2e-5;
const DEPTH_ERROR = 2e-6;

function setUpOperand(stage: Stage, parts: Part[], field: string): CsgOperand {
  const solid = solidOf(stage.scene, parts);
  if (!solid.enclosing) {
    const detail = `${field}: the surface with ${JSON.stringify(parts[0].name)} is open, so it has no inside; name parts that close it`;
    throw new PellucidError('cannot-render', detail);
  }
  const { orientation } = solid;
  return { parts: new Set(parts), orientation, winding: windingAtStart(stage, solid) };
}

export function setUpCsg(stage: Stage, choice: CsgChoice): CsgSetup {
  const { scene, request, viewpoint, unit, cullsBackFaces } = stage;
  const { operation } = choice;
  const named = findOperands(scene, request, choice);
  const operands = named.map((parts, i) => setUpOperand(stage, parts, `effect.${'ab'[i]}`));
  const tolerance = VERTEX_ERROR * scene.radius + DEPTH_ERROR * viewpoint.far;

  const [a, b] = operands.map(({ winding }) => winding ?? -1);
  const code = csgOperations.indexOf(operation);
  const buffers = effectTable(scene, [code, tolerance * unit, a, b], (part) => {
    const index = operands.findIndex(({ parts }) => parts.has(part));
    return [index + 1, operands[index]?.orientation ?? 1, Number(cullsBackFaces(part)), 0];
  });

  // A ray that finds out for itself where it started must not be stopped by anything opaque.
  const mustSeeAll = operands.some(({ winding }) => winding === null);
  const materials = new Set(named.flat().map(({ material }) => material));
  return {
    id: 'csg',
    conditions: { CSG: true },
    buffers,
    compositeBytes: 144,
    needsAllFaces: (material) => mustSeeAll || materials.has(material),
    operation,
    operands,
    tolerance,
    cullsBackFaces,
  };
}
