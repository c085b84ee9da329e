import type { JobSettings, Problem, Stats, ValidRenderRequest } from '@pellucid/core/protocol';

export interface FrameKey {
  job: string;
  index: number;
}

/** A frame to be rendered. It is plain JSON. */
export interface FrameTask extends FrameKey {
  /** A UUID, new each time that the frame is dispatched. */
  id: string;
  request: ValidRenderRequest;
  settings: JobSettings;
}

export interface FrameSuccess {
  state: 'succeeded';
  /** In the request's format. */
  image: Uint8Array;
  /** A PNG heatmap, if the job compares. */
  errorImage?: Uint8Array;
  stats: Stats;
  adapter: string;
}

export interface FrameFailure {
  state: 'failed';
  error: Problem;
  adapter?: string;
}

export type FrameOutcome = FrameSuccess | FrameFailure;

/** What a queue reports to. */
export interface QueueHost {
  /**
   * Keeps a frame's first outcome and ignores later ones, so delivery may be repeated.
   * It never rejects: a frame whose outcome cannot be saved is removed, and added again later.
   */
  record(frame: FrameKey, outcome: FrameOutcome): Promise<void>;
  /** To be called when `capacity` has grown, or a job is no longer held up. */
  wake(): void;
}

/**
 * Carries a small window of frames to whatever renders them; the database knows the rest.
 * From `add` until `remove`, the queue answers for a task: it delivers it at least once, in the
 * order added, and again if a worker or its own storage is lost. Neither call throws or waits.
 */
export interface FrameQueue {
  /** How many tasks it wants to hold. It may change, as workers come and go. */
  readonly capacity: number;
  /** Why no task can be rendered just now, if none can. */
  readonly stalled: string | null;
  /** Whether more of a job's frames would only wait behind a slow one of its own. */
  isHeldUp(job: string): boolean;
  /** Comes first, and once. */
  start(host: QueueHost): void;
  add(task: FrameTask): void;
  /** The task has its outcome, or is no longer wanted. */
  remove(task: FrameTask): void;
  close(): Promise<void>;
}
