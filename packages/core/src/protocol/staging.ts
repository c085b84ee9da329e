import { z } from 'zod';
import { vec3Schema } from './camera.ts';

// The fields of a request that say what is shown of a scene.

const colorSchema = z.string().regex(/^#[0-9a-fA-F]{6}$/, 'expected "#rrggbb"');
const globSchema = z.string().min(1).max(1024);
const pixelsSchema = z.number().positive().max(64);

const partRuleSchema = z.strictObject({
  match: z
    .union([globSchema, z.array(globSchema)])
    .optional()
    .describe("Globs with `*` and `?`, on a part's name or any ancestor's, in any letter case."),
  ids: z.array(z.int().min(0)).optional().describe('Part ids. With `match`, either takes a part.'),
  hide: z.boolean().optional(),
  opacity: z.number().min(0).max(1).optional().describe("Replaces the request's."),
  color: colorSchema.optional().describe('Replaces the base colour.'),
});

const sectionSchema = z.strictObject({
  point: vec3Schema,
  normal: vec3Schema
    .refine((normal) => normal.some(Boolean), 'must not be zero')
    .describe('What lies on this side is removed.'),
  cap: z.boolean().optional().describe('False leaves the cuts of closed parts open.'),
});

export const DEFAULT_EDGES = { angle: 30, width: 1.5, color: '#1c1f24' };

const edgeOptionsSchema = z.strictObject({
  angle: z
    .number()
    .min(0)
    .max(180)
    .optional()
    .describe(`Faces that bend by more degrees meet in a crease (default ${DEFAULT_EDGES.angle}).`),
  width: pixelsSchema.optional().describe(`In pixels (default ${DEFAULT_EDGES.width}).`),
  color: colorSchema.optional(),
});

export const DEFAULT_LINE_WIDTH = 1.5;
export const DEFAULT_POINT_SIZE = 3;

export const stagingFields = {
  parts: z
    .array(partRuleSchema)
    .optional()
    .describe('Rules that hide, fade and colour parts. Later ones win, field by field.'),
  sections: z
    .array(sectionSchema)
    .max(6)
    .optional()
    .describe("Planes that cut the scene, in the model's coordinates, once it is exploded."),
  explode: z
    .number()
    .min(0)
    .max(1000)
    .optional()
    .describe("Moves each part by this times its centre's offset from the scene's."),
  edges: z
    .union([z.boolean(), edgeOptionsSchema])
    .optional()
    .describe('Draws creases, borders and outlines.'),
  lineWidth: pixelsSchema.optional().describe(`In pixels (default ${DEFAULT_LINE_WIDTH}).`),
  pointSize: pixelsSchema.optional().describe(`In pixels (default ${DEFAULT_POINT_SIZE}).`),
};

export type PartRule = z.infer<typeof partRuleSchema>;
export type Section = z.infer<typeof sectionSchema>;
