import type { OrbitCamera, RenderRequest, Stats } from '@pellucid/core/protocol';
import type { Peer, PeerShot } from '../peers/peer.ts';
import { renderImage, renderStats } from '../service.ts';
import { median, summarize, type Timing } from '../timing.ts';
import { WARM_UP_FRAMES } from '../workload.ts';

interface Lap {
  /** Rendering and read-back. */
  ms: number;
  /** Pellucid's only: its statistics, and the time of the whole request. */
  served?: { stats: Stats; requestMs: number };
}

export interface Contender {
  name: string;
  /** The ways in which it can draw a frame. The fastest counts. */
  variants: ((shot: PeerShot) => Promise<Lap>)[];
  picture(shot: PeerShot): Promise<Uint8Array>;
}

export interface Result extends Timing {
  /** Pellucid's only: medians of what a request adds to rendering, and each timed frame's figures. */
  served?: { encodeMs: number; httpMs: number; exact: boolean; frames: Stats[] };
}

export function peerContender({ program, draw, picture }: Peer): Contender {
  const variants = Array.from({ length: program.variants }, (_, variant) => {
    return async (shot: PeerShot) => ({ ms: await draw(shot, variant) });
  });
  return { name: program.name, variants, picture };
}

export function serviceContender(name: string, url: string, base: RenderRequest): Contender {
  const draw = async (shot: PeerShot) => {
    const start = performance.now();
    const stats = await renderStats(url, { ...base, ...shot });
    return { ms: stats.renderMs, served: { stats, requestMs: performance.now() - start } };
  };
  const picture = async (shot: PeerShot) => (await renderImage(url, { ...base, ...shot })).picture;
  return { name, variants: [draw], picture };
}

function resultOf(laps: Lap[]): Result {
  const timing = summarize(laps.map(({ ms }) => ms));
  const requests = laps.slice(WARM_UP_FRAMES).flatMap(({ served }) => served ?? []);
  if (requests.length === 0) return timing;
  const frames = requests.map(({ stats }) => stats);
  const rest = requests.map(({ stats, requestMs }) => requestMs - stats.renderMs - stats.encodeMs);
  const encodeMs = median(frames.map((stats) => stats.encodeMs));
  const exact = frames.every((stats) => stats.exact);
  return { ...timing, served: { encodeMs, httpMs: median(rest), exact, frames } };
}

/** The contenders take turns frame by frame, so that a busy moment slows them all alike. */
export async function race(
  contenders: Contender[],
  { width, height }: { width: number; height: number },
  cameras: OrbitCamera[],
): Promise<Record<string, Result>> {
  const laps = contenders.map(({ variants }) => variants.map((): Lap[] => []));
  for (const camera of cameras) {
    for (const [i, { variants }] of contenders.entries()) {
      for (const [j, draw] of variants.entries()) {
        laps[i][j].push(await draw({ width, height, camera }));
      }
    }
  }
  const fastest = (all: Lap[][]) => all.map(resultOf).sort((a, b) => a.medianMs - b.medianMs)[0];
  return Object.fromEntries(contenders.map(({ name }, i) => [name, fastest(laps[i])]));
}
