import type { SceneSource, SingleSource } from './messages.ts';

/** The source of a request's scene together with its `operandScenes`, if it has any. */
export function joinSources(own: SingleSource, others: SingleSource[]): SceneSource {
  if (others.length === 0) return own;
  return { kind: 'joined', id: JSON.stringify([own, ...others].map(({ id }) => id)), own, others };
}
