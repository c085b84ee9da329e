import { z } from 'zod';

export const COLOR_MAPS = [
  'viridis',
  'plasma',
  'inferno',
  'magma',
  'cividis',
  'turbo',
  'coolwarm',
  'gray',
] as const;

const mapSchema = z.enum(COLOR_MAPS);
const rangeSchema = z.tuple([z.number(), z.number()]);

const byArraySchema = z.strictObject({
  array: z.string().min(1).describe("The name of one of the scene's `arrays`."),
  component: z
    .int()
    .min(0)
    .optional()
    .describe(
      "Counted from 0. Without it, an array of several components shows each row's length.",
    ),
  range: rangeSchema
    .refine(([from, to]) => from !== to, 'expected two different numbers')
    .optional()
    .describe("The values at the map's start and end. Defaults to the least and the greatest."),
  map: mapSchema.default('viridis'),
  legend: z.boolean().default(true).describe('False leaves the colour scale out of the image.'),
});

export const colorBySchema = z
  .union([z.enum(['material', 'part', 'direction']), byArraySchema])
  .default('material')
  .describe('Where colours come from: materials, parts, the direction of lines, or a data array.');

/** What the colours of a frame stand for. */
export const colorScaleSchema = z.object({
  title: z.string().describe('The array, and the component or length that is shown.'),
  range: rangeSchema.describe("The values at the map's start and end."),
  map: mapSchema,
});

export type ColorMap = z.infer<typeof mapSchema>;
export type ColorBy = z.output<typeof colorBySchema>;
export type ColorByArray = z.output<typeof byArraySchema>;
export type ColorScale = z.infer<typeof colorScaleSchema>;
