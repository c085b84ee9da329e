// The proof that an adapter draws correctly. `pellucid doctor --full` and the tests both run it.
import { conformance } from './conformance.ts';
import { effectCases } from './effects.ts';
import { featureCases } from './features.ts';
import { knownAnswers } from './known-answers.ts';
import type { Case } from './rig.ts';
import { listSubjects } from './subjects.ts';

export { type Case, Rig, type RigOptions, TINY_BUDGET } from './rig.ts';

/** Every case of every method, a method's together. They follow from the list of methods. */
export function listCases(): Case[] {
  return listSubjects().flatMap((subject) => [
    ...(subject.counts ? knownAnswers(subject) : []),
    ...(subject.name === 'reference' ? [] : conformance(subject)),
    ...effectCases(subject),
    ...featureCases(subject),
  ]);
}
