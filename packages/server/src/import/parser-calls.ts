import type { ImportProgress } from '@pellucid/core/protocol';
import type { SceneSummary, SingleSource } from './source.ts';

export type Progress = Omit<ImportProgress, 'seconds'>;

/** All that a parser process can be asked. It holds one scene at a time. */
export interface ParserCalls {
  parse: {
    /** Over `memoryBytes`, the process ends. Its notices are `Progress`. */
    input: { source: SingleSource; memoryBytes?: number };
    /** The sizes of the packed scene's buffers, and the CPU's time unless it had been kept. */
    output: { summary: SceneSummary; sizes: number[]; convertMs: number };
  };
  /** Writes the scene to this path, as a kept conversion. */
  keep: { input: string; output: undefined };
  /** The next piece of the packed scene, until there is none. */
  piece: { input: undefined; output: Uint8Array | undefined };
  drop: { input: undefined; output: undefined };
}
