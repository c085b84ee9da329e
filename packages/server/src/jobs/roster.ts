import type { WorkerInfo } from '@pellucid/core/protocol';
import type { Log } from '../logger.ts';
import type { FrameKey } from './frame-queue.ts';

/** A worker that has been silent for this long is lost, and its frame may go to another. */
export const SILENCE_MS = 10_000;

/** A lost worker stays on the list for this long. */
const MOURNING_MS = 10 * 60_000;

export type WorkerIdentity = Pick<WorkerInfo, 'id' | 'name' | 'adapter'>;

export interface Member extends WorkerIdentity, Pick<WorkerInfo, 'fault' | 'frames'> {
  frame: FrameKey | null;
  seenAt: number;
  /** The server itself, which is never lost. */
  local?: boolean;
}

function stateOf({ local, seenAt, fault, frame }: Member): WorkerInfo['state'] {
  if (!local && Date.now() - seenAt > SILENCE_MS) return 'lost';
  if (fault !== null) return 'faulty';
  return frame ? 'rendering' : 'idle';
}

/** Who renders the frames of jobs, and how each is doing. It is kept in memory only. */
export class Roster {
  readonly #members = new Map<string, Member>();
  readonly #log: Log;

  constructor(log: Log) {
    this.#log = log;
  }

  /** Notes a sign of life. */
  see(identity: WorkerIdentity): Member {
    if (!this.#members.has(identity.id)) this.#prune();
    const frames = { done: 0, failed: 0, handedBack: 0 };
    const member = this.#members.get(identity.id) ?? {
      ...identity,
      frames,
      fault: null,
      frame: null,
      seenAt: 0,
    };
    member.seenAt = Date.now();
    this.#members.set(member.id, member);
    return member;
  }

  setFault(member: Member, fault: string | null): void {
    if (fault !== null && member.fault === null) this.#log(`worker ${member.name}: ${fault}`);
    member.fault = fault;
  }

  leave(id: string): void {
    this.#members.delete(id);
  }

  /** Those that could take a frame, now or after the one that they have. */
  able(): Member[] {
    return [...this.#members.values()].filter((member) => /idle|rendering/.test(stateOf(member)));
  }

  list(): WorkerInfo[] {
    this.#prune();
    return [...this.#members.values()].map((member) => {
      const { id, name, adapter, fault, frame, frames, seenAt, local } = member;
      const state = stateOf(member);
      const lastSeenAt = new Date(local ? Date.now() : seenAt).toISOString();
      const rendering = frame && state !== 'lost' ? { job: frame.job, index: frame.index } : null;
      return { id, name, adapter, state, fault, frame: rendering, frames, lastSeenAt };
    });
  }

  #prune(): void {
    for (const { id, local, seenAt } of this.#members.values()) {
      if (!local && Date.now() - seenAt > MOURNING_MS) this.leave(id);
    }
  }
}
