import { z } from 'zod';

export const WORKER_STATES = ['idle', 'rendering', 'faulty', 'lost'] as const;

export const workerInfoSchema = z.object({
  id: z.string().describe('New each time that the worker starts.'),
  name: z.string().describe('Its `--name`; `server` for the server itself.'),
  adapter: z.string(),
  state: z.enum(WORKER_STATES),
  fault: z.string().nullable().describe('What keeps a `faulty` worker from rendering.'),
  frame: z.object({ job: z.string(), index: z.int() }).nullable().describe('What it is rendering.'),
  frames: z
    .object({ done: z.int(), failed: z.int(), handedBack: z.int() })
    .describe('Since the server started.'),
  lastSeenAt: z.iso.datetime(),
});

export type WorkerInfo = z.infer<typeof workerInfoSchema>;
