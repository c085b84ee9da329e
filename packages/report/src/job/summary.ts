import type { Stats } from '@pellucid/core/protocol';

/** Frames of earlier releases have only the memory that they held. */
export const bytesOf = ({ neededBytes, memoryBytes }: Stats) =>
  neededBytes === undefined ? memoryBytes : neededBytes;

export function sampleOf(stats: Stats) {
  const { renderMs, renderTimesMs: times, quality } = stats;
  return {
    ms: renderMs as number | null,
    fastest: times ? Math.min(...times) : null,
    slowest: times ? Math.max(...times) : null,
    bytes: bytesOf(stats),
    flip: quality?.flip ?? null,
    epr: quality?.epr ?? null,
    /** As a share of the largest possible. Unlike PSNR, it has a mean when some frames are exact. */
    meanSquare: quality && (quality.psnr === null ? 0 : 10 ** (-quality.psnr / 10)),
    ssim: quality?.ssim ?? null,
    /** Of a method, never of one frame. */
    flicker: null as number | null,
  };
}

/** The figures that are plotted and averaged. One that was not measured is null. */
export type Sample = ReturnType<typeof sampleOf>;

/** One method over all of its rendered frames. */
export class MethodSummary {
  frames = 0;
  exact = 0;
  maxError: number | null = null;
  /** Of its frames among the job's first, up to the limit on points. */
  readonly samples: Sample[] = [];
  readonly mean: Sample;
  readonly name: string;

  constructor(name: string, first: Stats) {
    this.name = name;
    this.mean = sampleOf(first);
  }

  add(stats: Stats, keep: boolean): void {
    const sample = sampleOf(stats);
    this.frames += 1;
    this.exact += Number(stats.exact);
    if (stats.quality) this.maxError = Math.max(this.maxError ?? 0, stats.quality.maxError);
    if (keep) this.samples.push(sample);
    for (const name of Object.keys(sample) as (keyof Sample)[]) {
      const [mean, value] = [this.mean[name], sample[name]];
      this.mean[name] =
        mean === null || value === null ? null : mean + (value - mean) / this.frames;
    }
  }
}
