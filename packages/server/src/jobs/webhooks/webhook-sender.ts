import { messageOf } from '@pellucid/core/protocol';
import type { Log } from '../../logger.ts';
import type { Attempt, Delivery, WebhookStore } from '../../store/webhook-store.ts';
import type { WebhookPolicy } from './webhook-policy.ts';

const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];

/** The wait after each failed attempt. They end after about three days. */
const RETRY_MS = [
  5 * SECOND,
  5 * MINUTE,
  30 * MINUTE,
  ...[2, 5, 10, 14, 20, 24].map((n) => n * HOUR),
];
const TIMEOUT_SECONDS = 15;
const MOST_AT_ONCE = 16;
/** The clock may be set, or the machine may sleep, so no timer is trusted for longer. */
const LONGEST_SLEEP_MS = MINUTE;
const GONE = 410;

/** Calls the webhooks that are due, each at least once. All that it knows is in the store. */
export class WebhookSender {
  readonly #store: WebhookStore;
  readonly #policy: WebhookPolicy;
  readonly #log: Log;
  readonly #underWay = new Map<string, AbortController>();
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(store: WebhookStore, policy: WebhookPolicy, log: Log) {
    this.#store = store;
    this.#policy = policy;
    this.#log = log;
    store.events.on('queued', () => this.#lookIn(0));
  }

  start(): void {
    this.#lookIn(0);
  }

  /** A call that is cut short is made again at the next start. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    for (const call of this.#underWay.values()) call.abort();
  }

  #lookIn(ms: number): void {
    clearTimeout(this.#timer);
    if (this.#closed) return;
    const look = () => {
      try {
        this.#look();
      } catch (error) {
        this.#log(`cannot read the webhooks that are due: ${messageOf(error)}`);
        this.#lookIn(LONGEST_SLEEP_MS);
      }
    };
    this.#timer = setTimeout(look, Math.min(ms, LONGEST_SLEEP_MS));
  }

  #look(): void {
    const waiting = this.#store
      .pending(2 * MOST_AT_ONCE)
      .filter(({ id }) => !this.#underWay.has(id));
    for (const delivery of waiting.slice(0, MOST_AT_ONCE - this.#underWay.size)) {
      if (delivery.dueAt > Date.now()) {
        this.#lookIn(delivery.dueAt - Date.now());
        return;
      }
      void this.#deliver(delivery);
    }
  }

  async #deliver(delivery: Delivery): Promise<void> {
    const { id, job } = delivery;
    const call = new AbortController();
    this.#underWay.set(id, call);
    const silence = new Error(`no answer came in ${TIMEOUT_SECONDS} s`);
    const timeout = setTimeout(() => call.abort(silence), TIMEOUT_SECONDS * SECOND);
    const attempt = await this.#attempt(delivery, call.signal);
    clearTimeout(timeout);
    if (this.#closed) return;
    const next = attempt.dueAt === null ? 'giving up' : 'trying again later';
    if (attempt.error) this.#log(`the webhook of job ${job} failed (${attempt.error}); ${next}`);
    const release = () => {
      this.#underWay.delete(id);
      this.#lookIn(0);
    };
    try {
      this.#store.note(id, attempt);
      release();
    } catch (error) {
      // It is still due, and must not be called over and over meanwhile.
      this.#log(`cannot note the webhook of job ${job}: ${messageOf(error)}`);
      setTimeout(release, LONGEST_SLEEP_MS).unref();
    }
  }

  async #attempt({ id, url, body, attempts }: Delivery, signal: AbortSignal): Promise<Attempt> {
    const later = () => (attempts < RETRY_MS.length ? Date.now() + RETRY_MS[attempts] : null);
    try {
      // The operator may have taken the host off the list since the job was accepted.
      const response = await fetch(this.#policy.check(url), {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...this.#policy.sign(id, body) },
        body,
        redirect: 'manual',
        signal,
      });
      await response.body?.cancel().catch(() => {});
      const { ok, status } = response;
      if (ok) return { error: null, dueAt: null };
      const error = `it answered ${status}${status < 400 ? ', and redirects are not followed' : ''}`;
      return { error, dueAt: status === GONE ? null : later() };
    } catch (error) {
      const cause = error instanceof TypeError && error.cause ? error.cause : error;
      return { error: messageOf(cause) || 'no connection', dueAt: later() };
    }
  }
}
