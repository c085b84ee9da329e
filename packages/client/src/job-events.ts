import type { Job, JobEvent } from '@pellucid/core/protocol';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { ConnectionError, ProblemError } from './errors.ts';
import { readJson, type Send } from './transport.ts';

export interface JobEventOptions {
  /** The `eventId` of the last event already seen. */
  after?: string;
  /** Aborting it rejects with its reason. The job goes on. */
  signal?: AbortSignal;
  /** How long a server may be out of reach, as in a restart, or full. The default is a minute. */
  patienceMs?: number;
}

export type NumberedJobEvent = JobEvent & { eventId?: string };

const RECONNECT_MS = 250;
/** What a full server's `Retry-After` asks for. */
const BUSY_MS = 1000;

/** What a server that is full or restarting, or a proxy before it, answers. */
const isPassing = (error: unknown) =>
  error instanceof ConnectionError ||
  (error instanceof ProblemError && [429, 502, 503, 504].includes(error.problem.status));

/** Ends early if `signal` aborts, which the next request then reports. */
function rest(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
  });
}

/** Returns true if the stream ended in good order, and false if it was cut. */
async function* readEvents({ body }: Response, seen: { after?: string }) {
  const messages = body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  try {
    while (messages) {
      const next = await messages.read().catch(() => undefined);
      if (!next) return false;
      if (next.done) break;
      seen.after = next.value.id ?? seen.after;
      const event: JobEvent = JSON.parse(next.value.data);
      yield { ...event, eventId: seen.after };
    }
    return true;
  } finally {
    await messages?.cancel().catch(() => {});
  }
}

/** Events up to a job's end. A server that shuts down ends the stream too, but earlier. */
export async function* followJob(
  send: Send,
  jobPath: string,
  { after, signal, patienceMs = 60_000 }: JobEventOptions,
): AsyncGenerator<NumberedJobEvent> {
  const seen = { after };
  for (let waitedMs = 0; ; ) {
    let restMs = RECONNECT_MS;
    try {
      // Only a stream that is opened after the job has stopped is sure to hold its last event.
      const { finishedAt }: Job = await readJson(send(jobPath, { signal }), signal);
      const headers = {
        accept: 'text/event-stream',
        ...(seen.after && { 'last-event-id': seen.after }),
      };
      const before = seen.after;
      const whole = yield* readEvents(await send(`${jobPath}/events`, { headers, signal }), seen);
      signal?.throwIfAborted();
      if (whole && finishedAt !== null) return;
      waitedMs = 0;
      if (seen.after !== before) continue;
    } catch (error) {
      if (!isPassing(error) || waitedMs >= patienceMs) throw error;
      if (error instanceof ProblemError && error.problem.status === 429) restMs = BUSY_MS;
    }
    await rest(restMs, signal);
    waitedMs += restMs;
  }
}
