export { type ClientOptions, PellucidClient, type RenderedImage } from './client.ts';
export { ConnectionError, ProblemError } from './errors.ts';
export type { Frame } from './frame.ts';
export type { JobEventOptions, NumberedJobEvent } from './job-events.ts';
export type { JobDownload, JobsClient } from './jobs.ts';
export type { SharesClient } from './shares.ts';
export type { Abortable } from './transport.ts';
export type { UploadFile, UploadOptions } from './upload.ts';
export type { StreamHandlers, StreamStatus, ViewStream } from './view-stream.ts';
