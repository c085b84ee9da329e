import type { Target } from '../gpu/pool.ts';
import { GROUP_HEIGHT, GROUP_WIDTH } from './constants.ts';
import type { Frame } from './frame.ts';

/** The pixels that an invocation takes. */
const FINISHED = 8;

/** Writes the image from layers that are blended into a target of half floats, or from none. */
export function finish(frame: Frame, blended?: Target): Promise<void> {
  const { width, height } = frame.whole;
  return frame.compute({
    name: 'resolve',
    shader: 'frame/finish',
    conditions: { HOISTED: true, BLENDED: Boolean(blended) },
    constants: { FINISHED },
    resources: blended && { blended },
    workgroups: [Math.ceil(width / GROUP_WIDTH), Math.ceil(height / (GROUP_HEIGHT * FINISHED))],
  });
}
