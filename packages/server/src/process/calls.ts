import type { Failure } from '../errors.ts';

/** What a child process can be asked: for each kind of call, its input and its output. */
export type CallTable<Calls> = Record<keyof Calls, { input: unknown; output: unknown }>;

export interface Call {
  id: number;
  kind: PropertyKey;
  input: unknown;
}

export type Answer =
  /** The call goes on, but has passed a point that its caller waits for. */
  | { id: number; type: 'notice'; detail?: unknown }
  | { id: number; type: 'done'; output: unknown; residentBytes: number }
  | { id: number; type: 'failed'; failure: Failure };

/** What a child prints as it ends itself for taking too much memory. */
export const OVER_MEMORY = 'the process is over its limit on memory';
