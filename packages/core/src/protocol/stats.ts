import { z } from 'zod';
import { colorScaleSchema } from './color-by.ts';

const measured = (description: string) => z.int().nullable().describe(description);

/** How far an image is from the exact one. */
export const qualitySchema = z.object({
  epr: z.number().describe('The share of covered pixels, 0 to 1, off by more than one 8-bit step.'),
  psnr: z.number().nullable().describe('In decibels; null for identical images.'),
  ssim: z.number().describe('Structural similarity; 1 for identical images.'),
  maxError: z.int().describe('The largest error of any channel, in 8-bit steps.'),
  // Frames that jobs stored under earlier releases lack this.
  flip: z.number().optional().describe('The mean LDR-FLIP error, 0 to 1: what a viewer notices.'),
});

const heatmapScaleSchema = z.object({
  max: z.int().describe('The value at the top of the scale, which starts at 0.'),
  peak: z.int().describe('The largest value in the image.'),
  legend: z.boolean().describe('Whether the scale is drawn into the image.'),
});

/** What a frame measured. A figure that its method does not measure is null. */
export const statsSchema = z.object({
  method: z.string(),
  exact: z
    .boolean()
    .describe('Every channel is within 1/255 of sorting and blending all rasterised fragments.'),
  reason: z.string().nullable().describe('Why the frame is not exact; null when it is.'),
  fragments: z.object({
    generated: measured('Transparent fragments rasterised: stored + culled + dropped.'),
    stored: measured('Kept for blending.'),
    culled: measured('Rejected by a test before storing, such as lying behind an opaque surface.'),
    dropped: measured('Lost for want of room.'),
  }),
  maxLayers: measured('The most transparent layers in front of the opaque surface at any pixel.'),
  coveredPixels: measured('Pixels that show a surface, opaque or transparent.'),
  culledTriangles: z
    .int()
    .describe('Skipped as hidden before rasterising. Their fragments are in no other figure.'),
  strategy: z.string().nullable().describe('How `auto` drew the frame; null for other methods.'),
  rasteriser: z.string().nullable().describe('What made the fragments of `auto`; null for others.'),
  geometryPasses: z.int().describe('Times that geometry was rasterised, over all bands.'),
  bands: z.int().describe('Screen regions that were rendered one after another.'),
  memoryBytes: measured('The most memory that the frame held at once, without the scene.'),
  passes: z.array(z.object({ name: z.string(), ms: z.number() })),
  renderMs: z.number().describe('Rendering and read-back, without loading or compiling.'),
  renderTimesMs: z
    .array(z.number())
    .optional()
    .describe('In a job with `repeats`: the time of each rendering. `renderMs` is their median.'),
  // Frames that jobs stored under earlier releases lack these four.
  neededBytes: measured(
    'What the method needs to draw this frame in one band, whatever came before.',
  ).optional(),
  hostMs: z.number().optional().describe("The render thread's own share of `renderMs`."),
  waits: z.int().optional().describe('Times that the CPU waited for the GPU.'),
  uploadBytes: z.int().optional().describe('Sent to the GPU, without the scene itself.'),
  encodeMs: z.number(),
  quality: qualitySchema.nullable().describe('Null without `compare` or the view `error`.'),
  heatmap: heatmapScaleSchema.nullable().describe('Null for the view `color`.'),
  colorScale: colorScaleSchema
    .optional()
    .describe('With `colorBy` an array: what the colours stand for.'),
});

export type Quality = z.infer<typeof qualitySchema>;
export type HeatmapScale = z.infer<typeof heatmapScaleSchema>;
export type Stats = z.infer<typeof statsSchema>;
