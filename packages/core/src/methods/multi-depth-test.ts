import { areaOf } from '../frame/bands.ts';
import type { Frame } from '../frame/frame.ts';
import { defineMethod } from './method.ts';
import {
  kNearestParams,
  kNearestTraits,
  OCCUPANCY_DEPARTURES,
  renderKNearest,
  type SlotsSetup,
} from './stages/k-nearest.ts';

const STEPS = ['depth test', 'store', 'store ties'];

async function cascade(frame: Frame, setup: SlotsSetup, k: number): Promise<void> {
  const bytes = 4 * k * areaOf(setup.band);
  const resources = {
    ...setup.resources,
    depths: frame.zeroed('slot depths', bytes),
    ranks: frame.zeroed('slot ranks', bytes),
    tied: frame.zeroed('tied', 4),
  };
  const shader = 'multi_depth_test/cascade';
  const run = (step: number) =>
    frame.draw({ ...setup, name: STEPS[step], shader, shades: true, args: [step], resources });
  await run(0);
  await run(1);
  const [tied] = await frame.read(resources.tied);
  if (tied) await run(2);
}

export const multiDepthTest = defineMethod({
  ...kNearestTraits,
  id: 'multi-depth-test',
  title: 'Multi-depth test',
  summary: 'Exactly the k nearest in fixed memory, from atomics alone, in two or three passes.',
  source: 'Maule, Comba, Torchelsen and Bastos, "Hybrid Transparency"',
  departures: [
    'Fragments of equal depth are kept apart. With no 64-bit atomics, that takes a third geometry pass in a frame that has any among its k nearest.',
    ...OCCUPANCY_DEPARTURES,
  ],
  params: kNearestParams,

  render: (frame, params) =>
    renderKNearest(frame, params, {
      extraBytes: 8 * params.k,
      fill: (setup) => cascade(frame, setup, params.k),
    }),
});
