import type { SingleSource } from '../import/source.ts';
import type { SceneSource } from './messages.ts';

/** The source of a request's scene together with its `operandScenes`, if it has any. */
export function joinSources(own: SingleSource, others: SingleSource[]): SceneSource {
  if (others.length === 0) return own;
  return { kind: 'joined', id: JSON.stringify([own, ...others].map(({ id }) => id)), own, others };
}

export function membersOf(source: SceneSource): SingleSource[] {
  return source.kind === 'joined' ? [source.own, ...source.others] : [source];
}
