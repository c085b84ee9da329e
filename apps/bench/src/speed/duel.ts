import type { RenderRequest } from '@pellucid/core/protocol';
import { ratio } from '@pellucid/report';
import { renderStats, withServer } from '../service.ts';
import { geometricMean, summarize } from '../timing.ts';
import { orbitCameras } from '../workload.ts';
import type { SpeedOptions } from './options.ts';

/** A frame's request, by its number. */
export type Side = (frame: number) => RenderRequest;

export interface Duel {
  ms: number;
  baselineMs: number;
  ratio: number;
  exact: boolean;
}

/** Two servers, so that each side's frames follow one another as a viewer's do. */
export const withTwoServers = <T>(options: SpeedOptions, use: (urls: string[]) => Promise<T>) =>
  withServer(options, (first) => withServer(options, (second) => use([first.url, second.url])));

/** Times a side on the first server and its baseline on the second, in turns. */
export async function duel(urls: string[], sides: Side[], frames: number): Promise<Duel> {
  const times: number[][] = [[], []];
  let exact = true;
  for (const frame of orbitCameras(frames).keys()) {
    for (const [i, side] of sides.entries()) {
      const stats = await renderStats(urls[i], side(frame));
      times[i].push(stats.renderMs);
      exact &&= stats.exact;
    }
  }
  const [ms, baselineMs] = times.map((all) => summarize(all).medianMs);
  return { ms, baselineMs, ratio: ms / baselineMs, exact };
}

export function describeDuels(duels: Duel[]): string {
  const ratios = duels.map((each) => each.ratio);
  const range = [Math.min(...ratios), Math.max(...ratios)].map(ratio).join(' to ');
  const [{ ms, baselineMs }] = duels;
  const detail = duels.length > 1 ? range : `${Math.round(ms)} ms over ${Math.round(baselineMs)}`;
  return `${ratio(geometricMean(ratios))} (${detail})${duels.every(({ exact }) => exact) ? '' : ', not exact'}`;
}
