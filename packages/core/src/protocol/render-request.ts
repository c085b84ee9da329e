import { z } from 'zod';
import { cameraSchema, upAxisSchema } from './camera.ts';
import { colorBySchema } from './color-by.ts';
import { effectSchema } from './effect.ts';
import type { Method } from './method-params.ts';
import { shadingSchema } from './shading.ts';
import { stagingFields } from './staging.ts';

const sideSchema = z.int().min(1).max(8192);

export const imageFormatSchema = z.enum(['png', 'jpeg', 'webp']);

export type ImageFormat = z.infer<typeof imageFormatSchema>;

const heatmapOptionsSchema = z.strictObject({
  max: z
    .int()
    .min(1)
    .max(2 ** 32 - 1)
    .optional()
    .describe("The value at the top of the scale. Without it, the image's largest."),
  legend: z.boolean().optional().describe('False leaves the colour scale out of the image.'),
});

export type HeatmapOptions = z.infer<typeof heatmapOptionsSchema>;

/** Every field of a render request but `method`, whose schema comes from the list of methods. */
export const renderFields = {
  scene: z.string().min(1).describe("An uploaded scene's id, or a built-in one's."),
  width: sideSchema.default(1024),
  height: sideSchema.default(768),
  camera: cameraSchema.optional().describe('Without one, the camera frames the scene.'),
  up: upAxisSchema
    .optional()
    .describe(
      "The model's upward axis: the scene's own unless given. `z` stands CAD and survey models upright.",
    ),
  opacity: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .describe("Multiplies every surface's alpha, opaque ones too."),
  backfaces: z
    .enum(['auto', 'draw', 'cull'])
    .default('auto')
    .describe(
      '`auto` follows the material, but draws back faces when opacity is below 1, or a cut is left open.',
    ),
  shading: shadingSchema.default('lit'),
  colorBy: colorBySchema,
  effect: effectSchema,
  ...stagingFields,
  view: z
    .enum(['color', 'layers', 'culled', 'error'])
    .default('color')
    .describe("The image, or a heatmap of each pixel's layers, culled fragments or error."),
  heatmap: heatmapOptionsSchema
    .optional()
    .describe('For heatmaps: `max` fixes the top of the scale, and `legend: false` hides it.'),
  compare: z
    .boolean()
    .default(false)
    .describe('Measures the frame against the exact image. The view `error` always does.'),
  background: z
    .string()
    .regex(/^(#[0-9a-fA-F]{6}|transparent)$/, 'expected "#rrggbb" or "transparent"')
    .default('#ffffff')
    .describe('An sRGB colour as #rrggbb, or `transparent`.'),
  samples: z.literal([1, 4]).default(1).describe('Samples per pixel; 4 antialiases.'),
  format: imageFormatSchema.default('png'),
  quality: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe('For jpeg (default 90) and webp (lossless without it). PNG is always lossless.'),
};

type Fields = z.ZodObject<typeof renderFields>;

/** A method's id with any of its parameters. */
export interface MethodChoice {
  id: string;
  [parameter: string]: unknown;
}

/** A request as a client writes it. */
export type RenderRequest = z.input<Fields> & { method?: Method | (string & {}) | MethodChoice };

/** A request that has been validated, with its defaults filled in. */
export type ValidRenderRequest = z.output<Fields> & { method: string | MethodChoice };
