import type { LoadContext } from '../load-context.ts';
import { CURVES_SKIPPED } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import { StepFile } from '../text/step-file.ts';
import { factorOf, listOf, nameOf, numberOf, type Value } from '../text/step-values.ts';
import { markGlass, SIDE_STYLE } from './step-opacity.ts';
import { readProducts, USAGE } from './step-products.ts';
import { tessellate } from './tessellate.ts';

const COMPLEX = '';
const OTHER_FILE = 'DOCUMENT_FILE';
const CURVES = 'GEOMETRIC_CURVE_SET';
/** Units are defined by others, as a foot is by inches, but not without end. */
const MOST_CONVERSIONS = 4;

function metresOf(step: StepFile, unit: Value, conversions = 0): number {
  const [prefix, name] = step.valuesOf(unit, /^SI_UNIT$/).slice(-2);
  if (name === '.METRE.') return factorOf(prefix);
  const measure = step.valuesOf(unit, /^CONVERSION_BASED_UNIT$/).at(-1);
  if (!measure || conversions > MOST_CONVERSIONS) return NaN;
  const { values = [] } = step.partsOf(measure).find((part) => part.values.length === 2) ?? {};
  return numberOf(values[0]) * metresOf(step, values[1], conversions + 1);
}

/** The length unit of the first context that has one. The library converts the others. */
function unitOf(step: StepFile): number | undefined {
  for (const id of step.all(COMPLEX)) {
    const [units] = step.valuesOf(id, /^GLOBAL_UNIT_ASSIGNED_CONTEXT$/);
    const metres = listOf(units).map((unit) => metresOf(step, unit));
    const length = metres.find((value) => value > 0 && value < Infinity);
    if (length) return length;
  }
  return undefined;
}

export async function readStep(file: ModelFile, context: LoadContext): Promise<Model> {
  const step = new StepFile(file, [COMPLEX, OTHER_FILE, CURVES, USAGE, SIDE_STYLE], context);
  for (const id of step.all(OTHER_FILE)) {
    const warning = 'what stands in other files is not placed; export the assembly as one file';
    context.warnOf(nameOf(step.valuesOf(id)[0]), warning);
  }
  if (step.all(CURVES).length > 0) context.warn(CURVES_SKIPPED);
  const metres = unitOf(step);
  const pathsUnder = readProducts(file, step, context);
  const cad = { format: 'STEP' as const, metres, pathsUnder, ...(await markGlass(step)) };
  return { meshes: await tessellate(file, cad, context), metres };
}
