import type { SceneSummary, SingleSource } from './source.ts';

/** All that a parser process can be asked. It holds one scene at a time. */
export interface ParserCalls {
  parse: {
    /** Over `memoryBytes`, the process ends. */
    input: { source: SingleSource; memoryBytes?: number };
    /** The sizes are those of the packed scene's buffers. */
    output: { summary: SceneSummary; sizes: number[] };
  };
  /** The next piece of the packed scene, until there is none. */
  piece: { input: undefined; output: Uint8Array | undefined };
  drop: { input: undefined; output: undefined };
}
