import {
  framePageSchema,
  jobFrameSchema,
  jobPageSchema,
  jobRequestSchema,
  jobSchema,
} from '@pellucid/core/protocol';
import { z } from 'zod';
import { problemResponse } from '../http/api.ts';
import { pageLimit, wholeNumber } from '../http/paging.ts';
import { PAGE_SIZE } from '../limits.ts';

const tags = ['Jobs'];
const params = z.object({ id: z.string() });
const frameParams = params.extend({ index: wholeNumber });

const paging = z.strictObject({
  limit: pageLimit.default(PAGE_SIZE),
  cursor: wholeNumber.optional().describe('Where the page starts, as `next` gives it.'),
});

const example = {
  base: { scene: 'shells', opacity: 0.4 },
  axes: { method: ['k-buffer', 'k-plus'], 'method.k': [2, 4] },
  turntable: { frames: 4 },
};

export const createJob = {
  operationId: 'createJob',
  summary: 'Start a job: a frame for each combination of the axes',
  tags,
  headers: z.looseObject({
    'idempotency-key': z
      .string()
      .min(1)
      .max(255)
      .optional()
      .describe('Posting the same key and body again gives the same job.'),
  }),
  body: jobRequestSchema.meta({ examples: [example] }),
  response: { 202: jobSchema, ...problemResponse },
};

export const listJobs = {
  operationId: 'listJobs',
  summary: 'List jobs, newest first',
  tags,
  querystring: paging,
  response: { 200: jobPageSchema, ...problemResponse },
};

export const getJob = {
  operationId: 'getJob',
  summary: 'Describe a job',
  tags,
  params,
  response: { 200: jobSchema, ...problemResponse },
};

export const cancelJob = {
  ...getJob,
  operationId: 'cancelJob',
  summary: 'Stop a job, keeping its finished frames',
};

export const retryJob = {
  operationId: 'retryJob',
  summary: "Queue a job's failed and cancelled frames again",
  tags,
  params,
  response: { 202: jobSchema, ...problemResponse },
};

export const deleteJob = {
  operationId: 'deleteJob',
  summary: 'Delete a job and its images',
  tags,
  params,
  response: { 204: z.undefined().describe('Deleted.'), ...problemResponse },
};

export const listFrames = {
  operationId: 'listFrames',
  summary: "List a job's frames",
  tags,
  params,
  querystring: paging,
  response: { 200: framePageSchema, ...problemResponse },
};

export const getFrame = {
  operationId: 'getFrame',
  summary: 'Describe a frame',
  tags,
  params: frameParams,
  response: { 200: jobFrameSchema, ...problemResponse },
};

const binary = z.unknown().meta({ type: 'string', format: 'binary' });

const getImage = (operationId: string, summary: string) => ({
  operationId,
  summary,
  tags,
  params: frameParams,
  response: {
    200: { description: 'The image.', content: { 'image/*': { schema: binary } } },
    304: z.undefined().describe('The image named by `If-None-Match` is still right.'),
    ...problemResponse,
  },
});

export const getFrameImage = getImage('getFrameImage', "A frame's image");
export const getErrorImage = getImage('getErrorImage', "A heatmap of a frame's error, as PNG");

export const followJob = {
  operationId: 'followJob',
  summary: "Follow a job's progress as server-sent events",
  tags,
  params,
  headers: z.looseObject({
    'last-event-id': wholeNumber.optional().describe('Resumes after this event.'),
  }),
  response: {
    200: {
      description: 'Events named `state` and `frame`, until the job stops.',
      content: { 'text/event-stream': { schema: z.string() } },
    },
    204: z.undefined().describe('The job has stopped, and has no later events.'),
    ...problemResponse,
  },
};
