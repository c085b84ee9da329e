import { areaOf } from '../frame/bands.ts';
import type { Frame } from '../frame/frame.ts';
import type { Slice } from '../gpu/pool.ts';
import { defineMethod } from './method.ts';
import { bandBuffer } from './stages/band-buffers.ts';
import { BINS_DEPARTURES, renderWithBins } from './stages/bins.ts';

/** The values that one workgroup scans, and its invocations. */
const BLOCK = 512;
const LANES = 64;

/** Replaces the first `count` values by their exclusive prefix sums. */
async function scan(frame: Frame, values: Slice, count: number, level = 0): Promise<void> {
  const workgroups = Math.ceil(count / BLOCK);
  const totals = frame.buffer(`block totals ${level}`, 4 * workgroups);
  const pass = {
    name: 'offsets',
    workgroups,
    constants: { BLOCK, LANES },
    args: [count],
    resources: { values, totals },
  };
  await frame.compute({ ...pass, shader: 'prefix_sum/scan' });
  if (workgroups === 1) return;
  await scan(frame, totals, workgroups, level + 1);
  await frame.compute({ ...pass, shader: 'prefix_sum/add' });
}

/** What `scan` would take for the whole frame. */
function declareTotals(frame: Frame, count = areaOf(frame.whole), level = 0): void {
  const workgroups = Math.ceil(count / BLOCK);
  frame.needs.declare(`block totals ${level}`, 4 * workgroups);
  if (workgroups > 1) declareTotals(frame, workgroups, level + 1);
}

export const prefixSum = defineMethod({
  id: 'prefix-sum',
  title: 'Prefix sum',
  family: 'always-exact',
  summary: 'Bins in pixel order from a parallel scan, which costs the same for empty pixels.',
  source: 'Peeper, "Prefix Sum Pass to Linearize A-buffer Storage"',
  departures: ['The scan runs in compute passes, a block for each workgroup.', ...BINS_DEPARTURES],
  params: {},

  render(frame) {
    declareTotals(frame);
    return renderWithBins(frame, async (band, bins) => {
      const values = bandBuffer(frame, band, 'scanned counts', 4);
      const pass = { name: 'offsets', band, resources: { bins, values } };
      await frame.compute({ ...pass, shader: 'prefix_sum/counts' });
      await scan(frame, values, areaOf(band));
      await frame.compute({ ...pass, shader: 'prefix_sum/offsets' });
    });
  },
});
