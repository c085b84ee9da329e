import { setTimeout as delay } from 'node:timers/promises';
import { messageOf, problemSchema, validate } from '@pellucid/core/protocol';
import type { z } from 'zod';
import type { FrameOutcome } from '../jobs/frame-queue.ts';
import type { WorkerIdentity } from '../jobs/roster.ts';
import type { HandBack } from '../jobs/verdict.ts';
import type { Log } from '../logger.ts';
import {
  type Assignment,
  assignmentSchema,
  type Cluster,
  clusterSchema,
  encodeOutcome,
  type Report,
  reportAnswerSchema,
  WORKER_ROUTES,
} from './protocol.ts';

const RETRY_MS = 500;

/** A server that takes longer to answer a sign of life is asked again. */
const REPORT_TIMEOUT_MS = 5000;
const LEAVE_TIMEOUT_MS = 1000;

/** What a server that is full or shutting down answers, or a proxy in front of one that has. */
const PASSING_STATUSES = [408, 429, 502, 503, 504];

/** The server gave no answer, or none to hold it to. */
class Unreachable extends Error {
  /** Set if an answer came. */
  status: number | undefined;
}

interface Call extends RequestInit {
  timeoutMs?: number;
  /** Makes every 5xx status one that passes. */
  patient?: boolean;
}

type Read<T> = (response: Response) => Promise<T>;

function parseServerUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new Error('--server must look like http://HOST:PORT; give any secret as --token');
  }
  return `${url.origin}${url.pathname.replace(/\/+$/, '')}`;
}

async function refusalOf(response: Response): Promise<string> {
  const problem = problemSchema.safeParse(await response.json().catch(() => null)).data;
  if (response.status === 401)
    return 'it needs its own token, or a worker key that is not revoked; check --token';
  if (problem?.detail.startsWith('there is no route')) {
    return 'it has no place for this worker; it needs --redis, and the same release';
  }
  return problem?.detail ?? `it answered ${response.status}; check --server`;
}

const readAs =
  <Schema extends z.ZodType>(schema: Schema) =>
  async (answer: Response) =>
    validate(schema, await answer.json());

const ignore = async () => {};

const post = (body: object): Call => ({ method: 'POST', body: JSON.stringify(body) });

/** A worker's calls to its server. All but `greet` wait out an outage, until `stopping` aborts. */
export class ServerLink {
  readonly url: string;
  readonly #headers: Record<string, string>;
  readonly #log: Log;
  readonly #stopping: AbortSignal;
  #query = '';
  #lost = false;

  constructor(url: string, token: string | undefined, log: Log, stopping: AbortSignal) {
    this.url = parseServerUrl(url);
    this.#headers = token === undefined ? {} : { authorization: `Bearer ${token}` };
    this.#log = log;
    this.#stopping = stopping;
  }

  /** Throws unless the server is there now, and takes workers. A full one is waited for. */
  async greet(): Promise<Cluster> {
    const read = readAs(clusterSchema);
    return this.#attempt('/cluster', {}, read).catch((error) => {
      if (error instanceof Unreachable && error.status === 429) {
        return this.#persist('/cluster', {}, read);
      }
      throw error;
    });
  }

  /** Comes before all calls but `greet`. */
  introduce(identity: WorkerIdentity): void {
    this.#query = `?${new URLSearchParams(identity)}`;
  }

  report(report: Report): Promise<Cluster & { wanted: boolean }> {
    const call = { ...post(report), timeoutMs: REPORT_TIMEOUT_MS, patient: true };
    return this.#persist('/report', call, readAs(reportAnswerSchema));
  }

  /** It is tried once: a worker that goes unannounced is listed as lost. */
  leave(): Promise<void> {
    const call = { method: 'POST', timeoutMs: LEAVE_TIMEOUT_MS };
    return this.#attempt('/leave', call, ignore).catch(ignore);
  }

  /** Undefined if the task is no longer wanted. */
  claim(id: string): Promise<Assignment | undefined> {
    const path = `/tasks/${encodeURIComponent(id)}/claim`;
    return this.#persist(path, { method: 'POST' }, async (answer) =>
      answer.status === 204 ? undefined : validate(assignmentSchema, await answer.json()),
    );
  }

  /** Calls `save` afresh if the download is cut short. */
  download<T>(scene: string, sha256: string, save: Read<T>, signal?: AbortSignal): Promise<T> {
    return this.#persist(`/scenes/${encodeURIComponent(scene)}/${sha256}`, { signal }, save);
  }

  settle(id: string, outcome: FrameOutcome): Promise<void> {
    const path = `/tasks/${encodeURIComponent(id)}/outcome`;
    return this.#persist(path, { method: 'PUT', body: encodeOutcome(outcome) }, ignore);
  }

  handBack(id: string, verdict: HandBack): Promise<void> {
    return this.#persist(`/tasks/${encodeURIComponent(id)}/hand-back`, post(verdict), ignore);
  }

  async #persist<T>(path: string, init: Call, read: Read<T>): Promise<T> {
    for (;;) {
      try {
        const result = await this.#attempt(path, init, read);
        if (this.#lost) this.#log(`the server at ${this.url} is back`);
        this.#lost = false;
        return result;
      } catch (error) {
        if (!(error instanceof Unreachable)) throw error;
        if (!this.#lost) this.#log(`${error.message}; trying again until it is back`);
        this.#lost = true;
      }
      await delay(RETRY_MS, undefined, { signal: this.#stopping });
    }
  }

  async #attempt<T>(path: string, call: Call, read: Read<T>): Promise<T> {
    const { timeoutMs, patient, ...init } = call;
    const unreachable = (why: string) =>
      new Unreachable(`cannot reach the server at ${this.url} (${why})`);
    const timeout = timeoutMs === undefined ? undefined : AbortSignal.timeout(timeoutMs);
    try {
      const url = `${this.url}${WORKER_ROUTES}${path}${this.#query}`;
      const response = await fetch(url, { signal: timeout, ...init, headers: this.#headers });
      if (response.ok) return await read(response);
      const { status } = response;
      const refusal = await refusalOf(response);
      if (PASSING_STATUSES.includes(status) || (patient && status >= 500)) {
        throw Object.assign(unreachable(refusal), { status });
      }
      throw new Error(`the server at ${this.url} refused: ${refusal}`);
    } catch (error) {
      if (timeout?.aborted) throw unreachable('it does not answer');
      // This is how fetch reports a network fault, also one in the middle of a body.
      if (error instanceof TypeError && error.cause) throw unreachable(messageOf(error.cause));
      throw error;
    }
  }
}
