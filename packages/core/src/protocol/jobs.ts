import { z } from 'zod';
import { DEFAULT_ORBIT } from './camera.ts';
import { problemSchema } from './problem.ts';
import type { RenderRequest, ValidRenderRequest } from './render-request.ts';
import { qualitySchema, statsSchema } from './stats.ts';

const turntableSchema = z.strictObject({
  frames: z.int().min(1).describe('Cameras, evenly spaced around one full turn.'),
  azimuth: z.number().default(0).describe('Of the first camera, in degrees.'),
  elevation: z.number().default(DEFAULT_ORBIT.elevation),
  zoom: z.number().optional(),
  projection: z.enum(['perspective', 'orthographic']).optional(),
});

/** The outline of a job. Its fields are validated frame by frame, as render requests. */
export const jobRequestSchema = z.strictObject({
  name: z.string().min(1).max(1024).optional(),
  base: z
    .record(z.string(), z.unknown())
    .default({})
    .describe('The fields of a render request that all frames share.'),
  axes: z
    .record(z.string(), z.array(z.unknown()).min(1, 'an axis needs at least one value'))
    .default({})
    .describe(
      'Values for fields such as `method`, or for parts such as `method.k`. There is a frame for each combination; the last axis varies fastest.',
    ),
  turntable: turntableSchema.optional().describe('Short for a last axis, `camera`, of orbits.'),
  compare: z
    .boolean()
    .optional()
    .describe('False leaves out the exact images, and so `quality` and the error heatmaps.'),
  repeats: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe(
      'Times that each frame is rendered and timed. `stats.renderTimesMs` has them all, and `renderMs` is their median.',
    ),
  webhook: z
    .string()
    .max(2048)
    .optional()
    .describe('A URL to call when the job ends, on a host that the server lists.'),
});

const jobStateSchema = z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']);

const frameStateSchema = jobStateSchema.exclude(['running']);

const frameCountsSchema = z.object({
  total: z.int(),
  done: z.int().describe('Frames that succeeded.'),
  failed: z.int(),
});

export const jobSchema = z.object({
  id: z.string(),
  name: z.string().nullable(),
  state: jobStateSchema.describe('`failed` means that all frames were tried, and some failed.'),
  frames: frameCountsSchema,
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().nullable(),
  stalled: z
    .string()
    .nullable()
    .describe('Why an unfinished job cannot go on just now, if it cannot.'),
  webhook: z
    .object({
      state: z.enum(['pending', 'delivered', 'failed']),
      attempts: z.int(),
      error: z.string().nullable().describe('Why the last attempt failed.'),
    })
    .nullable()
    .describe('How the call to its webhook stands, if it has one.'),
});

export const jobFrameSchema = z.object({
  index: z.int(),
  state: frameStateSchema,
  axes: z.record(z.string(), z.unknown()).describe("This frame's value on each axis."),
  request: z.record(z.string(), z.unknown()).describe('Its render request, with defaults.'),
  image: z.string().nullable().describe('A URL path.'),
  errorImage: z.string().nullable().describe('The URL path of a PNG heatmap of its error.'),
  stats: statsSchema.nullable(),
  quality: qualitySchema.nullable().describe('Against the exact image.'),
  adapter: z.string().nullable().describe('The adapter that rendered it.'),
  error: problemSchema.nullable().describe('Why it failed.'),
});

/** The data of a server-sent event: `frame` if it has that field, or else `state`. */
export const jobEventSchema = jobSchema.pick({ id: true, state: true, frames: true }).extend({
  frame: jobFrameSchema.pick({ index: true, state: true, error: true }).optional(),
});

export const nextSchema = z
  .string()
  .nullable()
  .describe("The next page's URL path; null on the last.");

export const jobPageSchema = z.object({ items: z.array(jobSchema), next: nextSchema });
export const framePageSchema = z.object({ items: z.array(jobFrameSchema), next: nextSchema });

/** A job as a client writes it. */
export type JobRequest = Omit<z.input<typeof jobRequestSchema>, 'base'> & {
  base?: Partial<RenderRequest>;
};
export type ValidJobRequest = z.output<typeof jobRequestSchema>;
/** What a job says of all its frames, beyond their requests. */
export type JobSettings = Pick<ValidJobRequest, 'compare' | 'repeats'>;
export type JobState = z.infer<typeof jobStateSchema>;
export type Job = z.infer<typeof jobSchema>;
export type JobFrame = Omit<z.infer<typeof jobFrameSchema>, 'request'> & {
  request: ValidRenderRequest;
};
export type JobEvent = z.infer<typeof jobEventSchema>;

/** The body of a call to a job's webhook. */
export interface JobWebhookEvent {
  type: `job.${JobState}`;
  timestamp: string;
  data: Omit<Job, 'stalled' | 'webhook'>;
}

/** Whether a job has stopped. Only a retry starts it again. */
export function isFinished(state: JobState): boolean {
  return state !== 'queued' && state !== 'running';
}
