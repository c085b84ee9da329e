import { WARM_UP_FRAMES } from './workload.ts';

export interface Timing {
  medianMs: number;
  frameMs: number[];
  warmUpMs: number[];
}

/** What one renderer did with one workload. */
export interface Measurement extends Timing {
  renderer: string;
  /** Whether every frame blended all of its layers in depth order. */
  exact: boolean;
  geometryPasses: number;
  /** The most that its process held in memory, or null where the system does not tell. */
  peakBytes: number | null;
  /** The median share of a request that was neither rendering nor encoding. Pellucid's only. */
  overhead?: number;
  /** What drew the frames. */
  device: string;
  /** The last frame, as a PNG file. */
  picture: Uint8Array;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Takes the time of every frame, the warm-up frames first. */
export function summarize(allMs: number[]): Timing {
  const frameMs = allMs.slice(WARM_UP_FRAMES);
  return { medianMs: median(frameMs), frameMs, warmUpMs: allMs.slice(0, WARM_UP_FRAMES) };
}

/** Draws the frames one after another, and times each. */
export async function timeFrames<Input, Output>(
  inputs: Input[],
  draw: (input: Input) => Promise<Output>,
): Promise<{ timing: Timing; outputs: Output[] }> {
  const allMs: number[] = [];
  const outputs: Output[] = [];
  for (const input of inputs) {
    const start = performance.now();
    outputs.push(await draw(input));
    allMs.push(performance.now() - start);
  }
  return { timing: summarize(allMs), outputs };
}
