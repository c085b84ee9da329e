// The process of `pellucid doctor`: it lists cards, and runs the proof one case at a time.
import { type DeviceInfo, messageOf } from '@pellucid/core';
import { listCases, Rig, TINY_BUDGET } from '@pellucid/core/proof';
import { answerCalls } from '../../process/answer-calls.ts';
import { listCards, openRenderer, shadesInOrder } from '../dawn.ts';
import type { ProofCalls } from '../prove-adapter.ts';

const cases = listCases();
let rigs: Record<'plain' | 'shuffled' | 'once', Rig>;

answerCalls<ProofCalls>({
  cards: listCards,
  async open({ adapter, card, repeats }): Promise<DeviceInfo> {
    const { renderer, another, info } = await openRenderer(adapter, { card });
    const shared = { renderer, banded: another(TINY_BUDGET), ordered: shadesInOrder(adapter) };
    rigs = {
      once: new Rig(shared),
      plain: new Rig({ ...shared, repeats }),
      shuffled: new Rig({ ...shared, repeats, shuffle: true }),
    };
    return info;
  },
  cases: async () =>
    cases.map(({ subject, name, keepsOrder = false }) => ({ subject, name, keepsOrder })),
  run({ index, shuffled }) {
    const { run, slow } = cases[index];
    const unshuffled = slow ? rigs.once : rigs.plain;
    return run(shuffled ? rigs.shuffled : unshuffled).then(() => null, messageOf);
  },
});
