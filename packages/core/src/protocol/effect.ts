import { z } from 'zod';
import type { EffectInfo } from './resources.ts';

const translucencySchema = z.strictObject({
  id: z.literal('translucency'),
  distance: z
    .number()
    .positive()
    .optional()
    .describe(
      "The thickness, in scene units, that turns white light into the material's colour. Defaults to half of the scene's radius.",
    ),
  surface: z
    .number()
    .min(0)
    .max(1)
    .default(0.25)
    .describe('The share of its alpha that each face keeps; 0 leaves absorption alone.'),
});

const operandSchema = z.union([
  z.string().describe('A part, or a node with all that is under it.'),
  z.array(z.string()).min(1).describe('The union of several.'),
  z.strictObject({ scene: z.string().min(1) }).describe('All of an uploaded or built-in scene.'),
]);

export type Operand = z.infer<typeof operandSchema>;

export const csgOperations = ['union', 'intersection', 'difference'] as const;

const csgSchema = z.strictObject({
  id: z.literal('csg'),
  operation: z.enum(csgOperations).default('difference').describe('`difference` is a without b.'),
  a: operandSchema.optional().describe('Defaults to what b leaves, or the first of two nodes.'),
  b: operandSchema.optional().describe('Defaults to what a leaves, or the second of two nodes.'),
});

const interferenceSchema = z.strictObject({
  id: z.literal('interference'),
  tolerance: z
    .number()
    .min(0)
    .optional()
    .describe(
      "How deep, in scene units, one part may reach into another unmarked. Defaults to a thousandth of the scene's radius.",
    ),
  color: z
    .string()
    .regex(/^#[0-9a-fA-F]{6}$/, 'expected "#rrggbb"')
    .default('#ff1f1f')
    .describe('Of the marks.'),
  surface: z
    .number()
    .min(0)
    .max(1)
    .default(0.12)
    .describe('The share of its alpha that each face keeps; 0 leaves the marks alone.'),
});

const choiceSchema = z.discriminatedUnion('id', [
  z.strictObject({ id: z.literal('transparency') }),
  translucencySchema,
  csgSchema,
  interferenceSchema,
]);

export const effectSchema = z
  .union([z.enum(['transparency', 'translucency', 'csg', 'interference']), choiceSchema])
  .default('transparency')
  .describe("What is done with each pixel's layers: an id, or an object of an id and parameters.");

const EFFECT_TEXTS = {
  transparency: { title: 'Transparency', summary: 'Blends the surfaces in order of depth.' },
  translucency: {
    title: 'Translucency',
    summary: 'Solids absorb light, the more the thicker they are.',
  },
  csg: { title: 'CSG', summary: 'Joins, intersects or subtracts two solids of the scene.' },
  interference: {
    title: 'Interference',
    summary: 'Marks where two closed parts overlap, but not where they only touch.',
  },
};

/** Each effect, with its parameters as JSON Schema. */
export function describeEffects(): EffectInfo[] {
  return choiceSchema.options.map((schema) => {
    const id = schema.shape.id.value;
    return { id, ...EFFECT_TEXTS[id], params: z.toJSONSchema(schema, { io: 'input' }) };
  });
}

export type TranslucencyChoice = z.output<typeof translucencySchema>;
export type CsgChoice = z.output<typeof csgSchema>;
export type InterferenceChoice = z.output<typeof interferenceSchema>;

type Effect = z.output<typeof effectSchema>;

/** A valid request's effect as an object, with its defaults filled in. */
export function chooseEffect(effect: Effect): z.output<typeof choiceSchema> {
  return typeof effect === 'string' ? choiceSchema.parse({ id: effect }) : effect;
}

/** The ids of the other scenes that a request's effect names, which must be joined to its own. */
export function operandScenes({ scene, effect }: { scene: string; effect: Effect }): string[] {
  const choice = chooseEffect(effect);
  const ids = (choice.id === 'csg' ? [choice.a, choice.b] : []).flatMap((operand) =>
    typeof operand === 'object' && 'scene' in operand ? [operand.scene] : [],
  );
  return [...new Set(ids)].filter((id) => id !== scene);
}

/** The outermost ancestor of the parts of a scene that is joined to another. */
export const joinedSceneNode = (id: string) => `\0scene ${id}`;
