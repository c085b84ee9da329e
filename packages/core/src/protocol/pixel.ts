import { z } from 'zod';
import { placementSchema, vec3Schema } from './camera.ts';
import type { RenderRequest, ValidRenderRequest } from './render-request.ts';

/** What a pixel request has beyond a render request. */
export const pixelFields = {
  x: z.int().describe('The column, from 0 at the left.'),
  y: z.int().describe('The row, from 0 at the top.'),
  limit: z
    .int()
    .min(0)
    .optional()
    .describe('Lists only this many of the nearest layers, and sums up the rest in `omitted`.'),
};

const colorSchema = z.string().describe('sRGB, as #rrggbb.');
const shareSchema = z.number().describe('Its weight in the final colour, in linear light.');

const pixelLayerSchema = z.object({
  depth: z.number().describe('From the camera along its line of sight, in world units.'),
  part: z.string().describe("The part's name."),
  partId: z.int(),
  kind: z.enum(['surface', 'cap', 'edge', 'line', 'point']),
  triangle: z
    .int()
    .describe("Its index in the scene. Caps and edges are numbered after the scene's."),
  position: vec3Schema.describe(
    "In the model's coordinates, as the file has it: `explode` is undone.",
  ),
  normal: vec3Schema.describe("Of the face's front. That of a line or a point faces the camera."),
  facing: z.enum(['front', 'back']),
  color: colorSchema,
  alpha: z.number(),
  coverage: z.number().describe("The share of the pixel's samples in which it shows."),
  share: shareSchema,
});

export const pixelResultSchema = z.object({
  x: z.int(),
  y: z.int(),
  camera: placementSchema.describe('Where the camera of the request stands, once it is fitted.'),
  color: colorSchema.describe("The exact image's pixel: sRGB, as #rrggbb."),
  alpha: z.number().describe("The exact image's alpha, from 0 to 1."),
  layers: z.array(pixelLayerSchema).describe('The see-through surfaces, nearest first.'),
  omitted: z.object({ count: z.int(), share: shareSchema }).describe('The layers beyond `limit`.'),
  opaque: z.array(pixelLayerSchema).describe('What ends the ray: at most one for each sample.'),
  background: z.object({
    color: z.string().describe('#rrggbb, or `transparent`.'),
    share: shareSchema,
  }),
  absorbed: z.number().describe('The share that translucent bodies absorb. All shares sum to 1.'),
});

type PixelFields = z.infer<z.ZodObject<typeof pixelFields>>;

export type PixelRequest = RenderRequest & PixelFields;
export type ValidPixelRequest = ValidRenderRequest & PixelFields;
export type PixelLayer = z.infer<typeof pixelLayerSchema>;
export type PixelResult = z.infer<typeof pixelResultSchema>;
