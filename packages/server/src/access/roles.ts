import type { KeyRole } from '@pellucid/core/protocol';

export type Role = KeyRole | 'share';

/** What a route asks for: the least role that may use it, any of several, or nothing. */
export type Need = Role | Role[] | 'anyone';

const INCLUDES: Record<Role, Role[]> = {
  share: ['share'],
  view: ['share', 'view'],
  write: ['share', 'view', 'write'],
  worker: ['worker'],
  admin: ['share', 'view', 'write', 'worker', 'admin'],
};

export function meets(role: Role, need: Need): boolean {
  return need === 'anyone' || [need].flat().some((least) => INCLUDES[role].includes(least));
}

export const rolesMeeting = (need: Need) =>
  (Object.keys(INCLUDES) as Role[]).filter((role) => meets(role, need));
