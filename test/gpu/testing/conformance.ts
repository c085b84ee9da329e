import { listCases, Rig, TINY_BUDGET } from '@pellucid/core/proof';
import { shadesInOrder } from '@pellucid/server/dawn';
import { describe, test } from 'vitest';
import { ADAPTER, useAdapter } from './renderer.ts';

/** The re-runs prove our code, not a driver's, so of the software drivers the faster does them. */
export const RERUNS = ADAPTER !== 'swiftshader';

/**
 * Opens a device with these options, and gives a function that makes tests of the cases of
 * `pellucid doctor --full` on it.
 */
export function useProof(options = {}) {
  const [renderer, banded] = [
    useAdapter(options),
    useAdapter({ ...options, fragmentBudget: TINY_BUDGET }),
  ];
  return (title, wanted, round = {}) => {
    const ordered = shadesInOrder(ADAPTER);
    let rig: Rig;
    describe(title, () => {
      for (const { subject, name, run } of listCases().filter(wanted)) {
        test(`${subject}: ${name}`, () => {
          const repeats = ordered ? 1 : 4;
          rig ??= new Rig({ renderer: renderer(), banded: banded(), ordered, repeats, ...round });
          return run(rig);
        });
      }
    });
  };
}
