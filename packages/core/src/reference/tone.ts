/** Where the curve starts to bend. */
const KNEE = 0.8 - 0.04;
const DESATURATION = 0.15;

/** Khronos PBR Neutral: from linear light of any brightness to linear values from 0 to 1. */
export function toned(radiance: number[]): number[] {
  const least = Math.min(...radiance);
  const offset = least < 0.08 ? least - least ** 2 / 0.16 : 0.04;
  const color = radiance.map((value) => value - offset);
  const peak = Math.max(...color);
  if (peak <= KNEE) return color;
  const newPeak = 1 - (1 - KNEE) ** 2 / (peak + 1 - 2 * KNEE);
  const kept = 1 / (DESATURATION * (peak - newPeak) + 1);
  return color.map((value) => ((value * newPeak) / peak) * kept + newPeak * (1 - kept));
}
