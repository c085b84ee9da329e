// What a server and its workers say to each other over HTTP.
import {
  type JobSettings,
  PellucidError,
  problemSchema,
  statsSchema,
  type ValidRenderRequest,
  validate,
} from '@pellucid/core/protocol';
import { z } from 'zod';
import type { FrameOutcome } from '../jobs/frame-queue.ts';
import { decodeJson } from '../json.ts';

export const WORKER_ROUTES = '/v1/workers';

export const clusterSchema = z.object({
  protocol: z.literal(1, 'the server speaks another protocol; run the same release on both'),
  /** The name of the server's queue in Redis. */
  namespace: z.string(),
  fingerprint: z.string(),
});

const label = z.string().min(1).max(200);

/** The query of a worker's calls. One of release 0.1.0 sends none, and all those pass for one. */
export const identitySchema = z.object({
  id: label.default('unnamed'),
  name: label.default('unnamed'),
  adapter: z.string().default('unknown'),
});

/** A worker's sign of life. The answer says whether its task is still wanted. */
export const reportSchema = z.object({ task: z.string().optional(), fault: z.string().optional() });
export const reportAnswerSchema = clusterSchema.extend({ wanted: z.boolean() });

export const handBackSchema = z.object({
  state: z.literal('handed-back'),
  error: problemSchema,
  suspect: z.boolean(),
});

/** A worker names files by their hash, so it must be nothing else. */
const sha256 = z.string().regex(/^[0-9a-f]{64}$/);

const remoteSceneSchema = z.object({
  id: z.string(),
  /** Absent for a built-in scene. */
  files: z.array(z.object({ path: z.string(), sha256 })).optional(),
  firstFormatsOnly: z.boolean().optional(),
});

export const assignmentSchema = z.object({
  job: z.string(),
  index: z.int(),
  /** The server has validated it. */
  request: z.custom<ValidRenderRequest>(),
  settings: z.custom<JobSettings>().optional(),
  /** The request's own scene, then those that its effect names. */
  scenes: z.array(remoteSceneSchema).min(1),
});

export type Cluster = z.infer<typeof clusterSchema>;
export type Report = z.infer<typeof reportSchema>;
export type RemoteScene = z.infer<typeof remoteSceneSchema>;
export type Assignment = z.infer<typeof assignmentSchema>;

const size = z.int().min(1);

const headerSchema = z.discriminatedUnion('state', [
  z.object({
    state: z.literal('succeeded'),
    stats: statsSchema,
    adapter: z.string(),
    sizes: z.tuple([size, size.or(z.literal(0))]),
  }),
  z.object({ state: z.literal('failed'), error: problemSchema, adapter: z.string().optional() }),
]);

const NEWLINE = 0x0a;

const jsonLine = (header: z.infer<typeof headerSchema>) => `${JSON.stringify(header)}\n`;

/** A line of JSON, then the image and the heatmap if there are any. */
export function encodeOutcome(outcome: FrameOutcome): Buffer<ArrayBuffer> {
  if (outcome.state === 'failed') return Buffer.from(jsonLine(outcome));
  const { state, stats, adapter, image, errorImage = new Uint8Array() } = outcome;
  const header = jsonLine({ state, stats, adapter, sizes: [image.length, errorImage.length] });
  return Buffer.concat([Buffer.from(header), image, errorImage]);
}

export function decodeOutcome(body: Uint8Array): FrameOutcome {
  const start = body.indexOf(NEWLINE) + 1;
  const header = validate(headerSchema, decodeJson(body.subarray(0, start), 'the first line'));
  if (header.state === 'failed') return header;
  const { sizes, ...rest } = header;
  const middle = start + sizes[0];
  const end = middle + sizes[1];
  if (body.length !== end) {
    const detail = `the outcome has ${body.length} bytes, but its first line makes it ${end}`;
    throw new PellucidError('invalid-request', detail);
  }
  const errorImage = end > middle ? body.subarray(middle) : undefined;
  return { ...rest, image: body.subarray(start, middle), errorImage };
}
