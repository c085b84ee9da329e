// The process of `pellucid doctor`: it lists cards, and runs the proof one case at a time.
import { type DeviceInfo, messageOf } from '@pellucid/core';
import { listCases, Rig, TINY_BUDGET } from '@pellucid/core/proof';
import { answerCalls } from '../../process/answer-calls.ts';
import { listCards, openRenderer, shadesInOrder } from '../dawn.ts';
import type { ProofCalls } from '../prove-adapter.ts';

const cases = listCases();
let rigs: { plain: Rig; shuffled: Rig };

answerCalls<ProofCalls>({
  cards: listCards,
  async open({ adapter, card, repeats }): Promise<DeviceInfo> {
    const { renderer, another, info } = await openRenderer(adapter, { card });
    const shared = { renderer, banded: another(TINY_BUDGET), ordered: shadesInOrder(adapter) };
    rigs = {
      plain: new Rig({ ...shared, repeats }),
      shuffled: new Rig({ ...shared, repeats, shuffle: true }),
    };
    return info;
  },
  cases: async () =>
    cases.map(({ subject, name, keepsOrder = false }) => ({ subject, name, keepsOrder })),
  run: ({ index, shuffled }) =>
    cases[index].run(shuffled ? rigs.shuffled : rigs.plain).then(() => null, messageOf),
});
