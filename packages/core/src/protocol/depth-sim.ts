import { z } from 'zod';
import { cameraSchema, vec3Schema } from './camera.ts';
import { renderFields } from './render-request.ts';

export const DEPTH_PIPELINES = ['oracle', 'forward', 'feedback', 'zmask', 'packed-zmask'] as const;
export const MOTION_PIPELINES = ['oracle', 'tzslice', 'zmask'] as const;
export const DRAW_ORDERS = ['file', 'front-to-back', 'back-to-front', 'random'] as const;

/** The samples that a ZMASK tile may have. The tile-size sweep tries them all by default. */
export const DEPTH_TILE_SIZES = [16, 32, 64, 128, 256] as const;

/** The delays, in tiles, that the delay sweep tries by default. */
export const DEFAULT_DELAY_SWEEP = [0, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7] as const;

/** The most samples in a simulated depth buffer: width × height × samples. */
const MAX_DEPTH_SIM_SAMPLES = 2 ** 25;

/** The samples in each pixel of the motion-blur experiment, one in each slice of the shutter time. */
export const TIME_SAMPLES = 4;

const delaySchema = z.int().min(0).max(1e9);
const tileSizeSchema = z.literal(DEPTH_TILE_SIZES);
const cacheBytesSchema = z
  .int()
  .min(16)
  .max(2 ** 30);

const sweepsSchema = z.strictObject({
  delay: z
    .union([z.boolean(), z.array(delaySchema).min(1).max(16)])
    .optional()
    .describe('Runs `feedback` at these delays; `true` means 0 and each power of ten to 10^7.'),
  tileSize: z
    .union([z.boolean(), z.array(tileSizeSchema).min(1).max(DEPTH_TILE_SIZES.length)])
    .optional()
    .describe('Runs `zmask` with these tile sizes; `true` means all of them.'),
});

const motionSchema = z
  .strictObject({
    translation: vec3Schema
      .optional()
      .describe('How far the scene moves while the shutter is open, in world units.'),
    camera: cameraSchema.optional().describe('The camera as the shutter closes.'),
  })
  .refine((motion) => motion.translation !== undefined || motion.camera !== undefined, {
    message: 'give translation, camera or both',
  });

const settingsSchema = z.strictObject({
  scene: renderFields.scene,
  camera: renderFields.camera,
  up: renderFields.up,
  width: renderFields.width,
  height: renderFields.height,
  order: z
    .enum(DRAW_ORDERS)
    .default('file')
    .describe("The order of the triangles. Sorting is by the depth of each one's centre."),
  pipelines: z
    .array(z.enum(DEPTH_PIPELINES))
    .min(1)
    .refine((ids) => new Set(ids).size === ids.length, { message: 'name each pipeline once' })
    .default([...DEPTH_PIPELINES]),
  samples: z.literal([1, 4]).default(1).describe('Samples per pixel.'),
  backfaces: renderFields.backfaces.describe('`auto` follows the material.'),
  blended: z
    .enum(['auto', 'test-only', 'opaque'])
    .default('auto')
    .describe(
      'Whether blended materials write depth. `auto` is `test-only`, unless the scene has no others.',
    ),
  depthFunction: z
    .enum(['less', 'greater'])
    .default('less')
    .describe('`greater` is reversed depth: 1 at the near plane, and a buffer cleared to 0.'),
  delay: delaySchema.default(0).describe("`feedback`'s delay, in processed tiles."),
  layers: z.int().min(2).max(4).default(2).describe("Depth layers in each of `zmask`'s tiles."),
  tileSize: tileSizeSchema.default(32).describe("Samples in each of `zmask`'s tiles."),
  coarseTest: z
    .enum(['masked', 'mask-free'])
    .default('masked')
    .describe('Whether the coarse test of `zmask` and `packed-zmask` sees the coverage mask.'),
  depthCacheBytes: cacheBytesSchema.default(32 * 1024).describe('The size of the depth cache.'),
  hizCacheBytes: cacheBytesSchema.default(16 * 1024).describe('The size of the HiZ cache.'),
  lineBytes: z
    .literal([16, 32, 64, 128, 256, 512])
    .default(64)
    .describe('The size of a cache line, and of each memory transaction.'),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .default(1)
    .describe('Seeds the `random` order and the times of the motion-blur samples.'),
  sweeps: sweepsSchema.optional(),
  pictures: z
    .boolean()
    .default(false)
    .describe("Adds the depth buffer's picture, and each pipeline's coarse depth against it."),
  motion: motionSchema.optional().describe('Adds the stochastic motion-blur experiment.'),
});

export const depthSimRequestSchema = settingsSchema.superRefine((request, context) => {
  const refuse = (field: string, message: string) =>
    context.addIssue({ code: 'custom', path: [field], message });
  const perPixel = request.motion ? TIME_SAMPLES : request.samples;
  if (request.width * request.height * perPixel > MAX_DEPTH_SIM_SAMPLES) {
    const size = `${request.width} x ${request.height} pixels of ${perPixel}`;
    refuse('width', `${size} exceed ${MAX_DEPTH_SIM_SAMPLES} samples; lower width or height`);
  }
  for (const cache of ['depthCacheBytes', 'hizCacheBytes'] as const) {
    if (request[cache] % request.lineBytes !== 0) {
      refuse(cache, `must be a multiple of lineBytes, which is ${request.lineBytes}`);
    }
  }
});

const countsSchema = z.object({
  tilesTested: z.int().describe('Tiles of 16 samples that triangles cover, wholly or in part.'),
  tilesCulled: z.int().describe('Those that the coarse test rejected.'),
  tilesAccepted: z.int().describe('Those that it passed outright, with no test of each sample.'),
  cullRate: z.number().describe('tilesCulled / tilesTested, or 0 when nothing was tested.'),
  depthBytes: z.int().describe('Moved between the depth cache and memory.'),
  hizBytes: z.int().describe('Moved between the HiZ cache and memory.'),
  totalBytes: z.int(),
  bytes: z.object({
    depthRead: z.int(),
    depthWritten: z.int(),
    hizRead: z.int(),
    hizWritten: z.int(),
  }),
  depthHash: z.string().describe("A hash of the pipeline's final depth buffer."),
});

const itemSchema = z.object({ pipeline: z.enum(DEPTH_PIPELINES), ...countsSchema.shape });
const motionItemSchema = z.object({ pipeline: z.enum(MOTION_PIPELINES), ...countsSchema.shape });

const pictureSchema = z.object({
  name: z
    .enum(['depth', ...DEPTH_PIPELINES])
    .describe(
      "`depth` is the depth buffer. A pipeline's is how far its bound lies behind that, in percent of the scene's depth.",
    ),
  image: z.string().describe('A PNG, in base64.'),
});

export const depthSimResultSchema = z.object({
  triangles: z.int(),
  skipped: z
    .int()
    .optional()
    .describe('Segments and points, which are not simulated; if there are any.'),
  blended: z.enum(['test-only', 'opaque']).describe('How blended materials were drawn.'),
  items: z.array(itemSchema),
  sweeps: z
    .object({
      delay: z.array(z.object({ delay: z.int(), ...countsSchema.shape })).optional(),
      tileSize: z.array(z.object({ tileSize: z.int(), ...countsSchema.shape })).optional(),
    })
    .optional(),
  motion: z.object({ items: z.array(motionItemSchema) }).optional(),
  pictures: z.array(pictureSchema).optional(),
});

export type DepthPipelineId = (typeof DEPTH_PIPELINES)[number];
export type MotionPipelineId = (typeof MOTION_PIPELINES)[number];

/** A request as a client writes it. */
export type DepthSimRequest = z.input<typeof depthSimRequestSchema>;

/** A request that has been validated, with its defaults filled in. */
export type ValidDepthSimRequest = z.output<typeof depthSimRequestSchema>;

export type DepthSimCounts = z.infer<typeof countsSchema>;
export type DepthSimItem = z.infer<typeof itemSchema>;
export type DepthSimPicture = z.infer<typeof pictureSchema>;
export type DepthSimResult = z.infer<typeof depthSimResultSchema>;
