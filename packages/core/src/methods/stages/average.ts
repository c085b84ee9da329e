import type { Frame } from '../../frame/frame.ts';
import { BLEND_ADD, type DrawPass, ZERO } from '../../frame/passes.ts';
import type { Target } from '../../gpu/pool.ts';

/** A geometry pass that adds its outputs into `targets`, from zero. */
export function accumulate(
  frame: Frame,
  pass: Omit<DrawPass, 'shades' | 'colors'>,
  targets: Target[],
): Promise<void> {
  const colors = targets.map((target) => ({ target, clear: ZERO, blend: BLEND_ADD }));
  return frame.draw({ ...pass, shades: true, colors });
}

/** Writes the image from weighted sums of colour and the summed optical depth. */
export function finishAverage(frame: Frame, sums: Target, opticalDepths: Target): Promise<void> {
  const resources = { sums, opticalDepths };
  return frame.compute({ name: 'resolve', shader: 'frame/finish_average', resources });
}
