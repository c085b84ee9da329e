import { defineMethod } from './method.ts';
import { accumulate } from './stages/average.ts';
import { CASCADE_BYTES, CASCADE_DEPARTURE, cascade } from './stages/cascade.ts';
import { asBins, extend, kSchema, renderKNearest, withoutCulling } from './stages/k-nearest.ts';

export const hybrid = defineMethod({
  id: 'hybrid',
  title: 'Hybrid transparency',
  family: 'k-nearest',
  summary: 'The k nearest exactly and the rest as one average, whatever order they come in.',
  source: 'Maule, Comba, Torchelsen and Bastos, "Hybrid Transparency"',
  departures: [
    "The core's fragments are stored and sorted, and the tail is summed in a geometry pass of its own.",
    "The tail's colour is the mean weighted by alpha. What it lets through is the product over its layers, so coverage is exact.",
    CASCADE_DEPARTURE,
  ],
  params: { k: kSchema('The layers in the core, which is exact.') },
  whyUnordered: () => 'it averages its far layers',

  render: (frame, { k }) =>
    renderKNearest(frame, withoutCulling(k), {
      extraBytes: CASCADE_BYTES * k,
      async fill(setup) {
        await cascade(frame, setup, k);
        const tail = frame.sumTarget('tail', 'rgba');
        const tailDepths = frame.sumTarget('optical depths', 'r');
        const conditions = { TAIL: true, BY_ALPHA: true };
        const bins = extend(asBins(frame, setup), { conditions });
        await accumulate(frame, { ...bins, name: 'tail', shader: 'k_nearest/tail' }, [
          tail,
          tailDepths,
        ]);
        return { conditions, resources: { tail, tailDepths } };
      },
    }),
});
