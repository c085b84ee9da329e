import type { Rect } from '../../frame/bands.ts';
import { GROUP_HEIGHT, GROUP_WIDTH } from '../../frame/constants.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Target } from '../../gpu/pool.ts';
import { emptyMarks, listMarked } from './marks.ts';

/** The most texels a side that a triangle is tested against, less one. */
const SPAN = 8;

/** The invocations of a workgroup, and the workgroups in a row of the dispatch. */
const LANES = 64;
const ROW_GROUPS = 64;

const texelsOf = ({ width, height }: Rect) => (2 * width + 32) * height;

/** Room for the pyramid of occupancy/reaches.wesl. */
export function emptyReaches(frame: Frame, band: Rect): Target {
  frame.needs.declare('reaches', 4 * texelsOf(frame.whole));
  return frame.array('reaches', 'r32float', texelsOf(band));
}

/** Builds the pyramid on its first level, and lists the primitives that may have a fragment within it. */
export async function listInReach(frame: Frame, band: Rect, reaches: Target): Promise<Uint32Array> {
  const marks = emptyMarks(frame);
  const pass = { name: 'reject', band, resources: { reaches, marks } };
  const levels = Math.ceil(Math.log2(Math.max(band.width, band.height) / SPAN));
  for (let level = 1; level <= levels; level++) {
    const groups = (side: number, group: number) => Math.ceil(side / 2 ** level / group);
    await frame.compute({
      ...pass,
      shader: 'occupancy/coarsen',
      args: [level],
      workgroups: [groups(band.width, GROUP_WIDTH), groups(band.height, GROUP_HEIGHT)],
    });
  }
  const { primitives } = frame.shot;
  await frame.compute({
    ...pass,
    shader: 'occupancy/reject',
    conditions: { ...frame.outfit.conditions, HOISTED: true },
    constants: { SPAN, LANES, ROW_GROUPS },
    args: [primitives],
    workgroups: [ROW_GROUPS, Math.ceil(primitives / (LANES * ROW_GROUPS))],
  });
  return listMarked(frame, await frame.read(marks));
}
