import { z } from 'zod';
import { vec3Schema } from './camera.ts';
import { FAMILIES, type Family } from './families.ts';
import { statsSchema } from './stats.ts';

const boundsSchema = z.object({ min: vec3Schema, max: vec3Schema });

const arrayInfoSchema = z.object({
  name: z.string(),
  on: z.enum(['vertices', 'primitives']),
  components: z.int(),
  range: z
    .tuple([z.number(), z.number()])
    .nullable()
    .describe("Of its finite values, or of its vectors' lengths; null if it has none."),
});

export const sceneInfoSchema = z.object({
  id: z.string(),
  name: z.string(),
  builtIn: z.boolean(),
  triangles: z.int().describe('Counts every instance.'),
  segments: z.int().optional(),
  points: z.int().optional(),
  parts: z.int().optional(),
  arrays: z.array(arrayInfoSchema).optional().describe('The data arrays that `colorBy` can show.'),
  bounds: boundsSchema,
  transparent: z.boolean().describe('Whether any surface is see-through at opacity 1.'),
  shading: z
    .enum(['lit', 'pbr'])
    .optional()
    .describe('The shading that shows its materials: `pbr` if it has metal, glass or maps.'),
  unit: z
    .string()
    .nullable()
    .describe('What a length of 1 is, such as `millimetre` or `inch`; null if the file has none.'),
  up: z.enum(['y', 'z']).describe('The axis that points up, unless a request says otherwise.'),
  warnings: z.array(z.string()).describe('Whatever in the file was skipped or approximated.'),
});

export const partInfoSchema = z.object({
  id: z.int().describe('From 0, in scene order.'),
  name: z.string(),
  path: z.array(z.string()).describe('The names of the nodes that hold it, outermost first.'),
  triangles: z.int(),
  segments: z.int(),
  points: z.int(),
  bounds: boundsSchema,
  closed: z.boolean().describe('Whether it encloses a volume, so that a section caps it.'),
});

export const methodInfoSchema = z.object({
  id: z.string(),
  title: z.string(),
  family: z.enum(Object.keys(FAMILIES) as Family[]),
  summary: z.string().describe('One line on when to choose it.'),
  source: z.string().describe('The paper that it follows.'),
  departures: z.array(z.string()).describe('Where it differs from that paper, and why.'),
  params: z.record(z.string(), z.unknown()).describe('Its parameters, as JSON Schema.'),
});

export const effectInfoSchema = methodInfoSchema.pick({
  id: true,
  title: true,
  summary: true,
  params: true,
});

export const deviceInfoSchema = z.object({
  adapter: z.string(),
  backend: z.string(),
  software: z.boolean().describe('True when a CPU does the work of the GPU.'),
  hardwareRefused: z
    .string()
    .optional()
    .describe('Why no GPU is used, if the search for an adapter fell back to software.'),
  features: z.array(z.string()),
  limits: z.record(z.string(), z.number()),
});

export const renderResponseSchema = z.object({
  image: z.string().describe('The encoded image, in base64.'),
  stats: statsSchema,
});

export type Bounds = z.infer<typeof boundsSchema>;
export type ArrayInfo = z.infer<typeof arrayInfoSchema>;
export type PartInfo = z.infer<typeof partInfoSchema>;
export type SceneInfo = z.infer<typeof sceneInfoSchema>;
export type MethodInfo = z.infer<typeof methodInfoSchema>;
export type EffectInfo = z.infer<typeof effectInfoSchema>;
export type DeviceInfo = z.infer<typeof deviceInfoSchema>;
export type RenderResponse = z.infer<typeof renderResponseSchema>;
