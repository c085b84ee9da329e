import type { Server } from 'node:http';
import { problemSchema } from '@pellucid/core/protocol';
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Caller } from '../access/caller.ts';
import type { Gatekeeper } from '../access/gatekeeper.ts';
import type { Need } from '../access/roles.ts';
import type { Jobs } from '../jobs/jobs.ts';
import type { Workforce } from '../jobs/workforce.ts';
import type { Limits } from '../limits.ts';
import type { Log } from '../logger.ts';
import type { Queues } from '../quota.ts';
import type { RenderService } from '../render/render-service.ts';
import type { SceneLibrary } from '../scene-library.ts';
import type { DiskBudget } from '../store/disk-budget.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Who may use the route. Every route must say. */
    role?: Need;
  }

  interface FastifyRequest {
    /** Not set on a route that is open to anyone. */
    caller: Caller;
  }
}

/** A Fastify instance whose routes take their types from zod schemas. */
export type Api = FastifyInstance<
  Server,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** What routes call. */
export interface Services {
  access: Gatekeeper;
  renderer: RenderService;
  scenes: SceneLibrary;
  jobs: Jobs;
  /** Those whom `jobs` dispatches to. */
  workforce: Workforce;
  disk: DiskBudget;
  limits: Limits;
  /** Bound the requests that are unfinished. */
  queues: Queues;
  /** Identifies the rendering code, for cache validators. */
  fingerprint: string;
  /** Tells the operator of a fault. */
  log: Log;
  logger: FastifyBaseLogger;
}

export const PROBLEM_TYPE = 'application/problem+json';

/** The part of a route's `response` schema that documents its errors. */
export const problemResponse = {
  default: {
    description: 'A problem (RFC 9457) whose `detail` names the cause.',
    content: { [PROBLEM_TYPE]: { schema: problemSchema } },
  },
};
