import { renderReference } from '../reference/render.ts';
import type { CpuMethod } from './method.ts';

export const reference: CpuMethod = {
  id: 'reference',
  title: 'CPU reference',
  family: 'always-exact',
  summary: 'Slow and plain, in double precision: what every other method is tested against.',
  source: 'Carpenter, "The A-buffer, an Antialiased Hidden Surface Method"',
  departures: ['Fragments are point samples, without coverage masks, and are never merged.'],
  params: {},

  renderOnCpu(shot) {
    const drawing = renderReference(shot);
    return { ...drawing, outcome: { ...drawing.outcome, neededBytes: null } };
  },
};
