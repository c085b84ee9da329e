import { Gallery } from './gallery.ts';
import { type Figure, REPORT_LIMITS, type ReportFrame, type ReportInput } from './input.ts';
import { type Plots, plotsOf } from './plots.ts';
import { MethodSummary } from './summary.ts';

export interface Survey<Frame extends ReportFrame> {
  total: number;
  rendered: number;
  failed: number;
  adapters: string[];
  methods: MethodSummary[];
  gallery: Gallery<Frame>;
  /** The most times that a frame was timed. */
  repeats: number;
  /** Frames stored by a release that measured neither FLIP nor the memory needed. */
  older: number;
  flickerNote?: string;
  plots: Plots[];
  figure?: Figure;
}

/** Reads every frame once, and keeps only what the limits allow. */
export async function surveyFrames<Frame extends ReportFrame>(
  input: ReportInput<Frame>,
  limits = REPORT_LIMITS,
): Promise<Survey<Frame>> {
  const counts = { total: 0, rendered: 0, failed: 0, repeats: 1, older: 0 };
  const adapters = new Set<string>();
  const methods = new Map<string, MethodSummary>();
  const gallery = new Gallery<Frame>(limits);
  for await (const frame of input.frames()) {
    counts.total += 1;
    if (frame.error !== null) counts.failed += 1;
    if (!frame.stats) continue;
    counts.rendered += 1;
    counts.repeats = Math.max(counts.repeats, frame.stats.renderTimesMs?.length ?? 1);
    if (frame.stats.neededBytes === undefined) counts.older += 1;
    if (frame.adapter) adapters.add(frame.adapter);
    const summary = methods.get(frame.method) ?? new MethodSummary(frame.method, frame.stats);
    methods.set(frame.method, summary);
    summary.add(frame.stats, counts.rendered <= limits.points);
    await gallery.offer(frame, input.pictureBytes);
  }
  const flicker = await input.flicker();
  for (const [name, { mean }] of methods) mean.flicker = flicker?.byMethod.get(name) ?? null;
  const [firstView] = gallery.views;
  return {
    ...counts,
    adapters: [...adapters],
    methods: [...methods.values()],
    gallery,
    flickerNote: flicker?.note,
    plots: plotsOf([...methods.values()], counts.rendered > limits.points),
    figure: firstView && (await input.figure(firstView.frames)),
  };
}
