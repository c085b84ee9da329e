import type { DeviceInfo, Stats } from '@pellucid/core';
import type { Frame } from '@pellucid/server';

function describeQuality(quality: NonNullable<Stats['quality']>): string {
  const { epr, psnr, ssim, flip = 0, maxError } = quality;
  const decibels = psnr === null ? 'infinite' : `${psnr.toFixed(1)} dB`;
  const share = `${(100 * epr).toFixed(2)}%`;
  return `EPR ${share}, PSNR ${decibels}, SSIM ${ssim.toFixed(4)}, FLIP ${flip.toFixed(4)}, largest error ${maxError}`;
}

/** One line on a model's frames. Of several it gives the worst, and their time together. */
export function summarise(
  frames: Omit<Frame, 'image'>[],
  triangles: number,
  device: DeviceInfo,
): string {
  const [{ width, height }] = frames;
  const all = frames.map(({ stats }) => stats);
  const worst = (of: (stats: Stats) => number | null | undefined) =>
    all.reduce((most, stats) => ((of(stats) ?? 0) > (of(most) ?? 0) ? stats : most));
  const count = (value: number | null, what: string) =>
    value !== null && `${value.toLocaleString('en-US')} ${what}`;
  const inexact = all.find(({ exact }) => !exact);
  const { quality } = worst((stats) => stats.quality?.flip);
  const ms = all.reduce((sum, { renderMs }) => sum + renderMs, 0);
  const figures = [
    all.length > 1 ? `${all.length} frames of ${width}x${height}` : `${width}x${height}`,
    all[0].method,
    inexact ? `approximate (${inexact.reason})` : 'exact',
    count(triangles, 'triangles'),
    all.length === 1 && count(all[0].fragments.generated, 'fragments'),
    count(worst(({ maxLayers }) => maxLayers).maxLayers, 'layers at most'),
    quality && `${all.length > 1 ? 'at worst ' : ''}${describeQuality(quality)}`,
    `${Math.round(ms)} ms on ${device.software ? 'a software adapter' : device.adapter}`,
  ];
  return figures.filter(Boolean).join(', ');
}
