import {
  clientMessageSchema,
  type FrameHeader,
  PellucidError,
  parseRenderRequest,
  type Stats,
  type ValidRenderRequest,
  validate,
} from '@pellucid/core';
import type { FrameOrder, SceneSource } from '../render/messages.ts';
import type { Turn } from '../render/render-service.ts';
import type { TurnOptions } from '../render/station.ts';
import { Adaptation, type PreviewPlan } from './adaptation.ts';
import { finalRequest, isReplaceable, previewRequest, subjectOf } from './stream-request.ts';

/** Frames between the start of their rendering and their acknowledgement. */
const MAX_IN_FLIGHT = 2;

/** How long a moving view must stay the newest, after its preview, to count as at rest. */
const REST_AFTER_MS = 200;

/** What a session needs of the server and of its socket. */
export interface StreamHost {
  sourceOf(request: ValidRenderRequest): SceneSource;
  renderNewest(newest: () => FrameOrder, options: TurnOptions): Promise<Turn>;
  /** Begins the copy that has this share of a scene's triangles. */
  simplify(source: SceneSource, detail: number): void;
  sendFrame(header: FrameHeader, image: Uint8Array): void;
  sendError(seq: number | null, error: unknown): void;
}

interface View extends FrameOrder {
  seq: number;
  final: boolean;
}

/** A view on its way to being a frame. A final one has no plan. */
interface Attempt {
  view: View;
  plan?: PreviewPlan;
}

interface SentFrame {
  frame: number;
  sentAt: number;
  plan?: PreviewPlan;
}

/**
 * One connection's state: which view to render next, and when. Only the newest view is kept,
 * so however fast views come or slowly frames are taken, nothing queues up. A frame is drawn
 * while the one before is encoded, sent and shown.
 */
export class StreamSession {
  readonly #host: StreamHost;
  readonly #adaptation = new Adaptation();
  /** Aborted by a pause or by closing, which gives up a place in the queue. */
  #watching = new AbortController();
  #closed = false;
  /** The newest view, unless the stream is paused. */
  #newest: View | undefined;
  /** The last view that the GPU has finished with. */
  #drawn: View | undefined;
  #needsGpu = false;
  #unsent = 0;
  /** Keeps frames in order: a preview can be encoded sooner than the final frame before it. */
  #outbox = Promise.resolve();
  #sent = 0;
  #unacknowledged: SentFrame[] = [];
  #restTimer: NodeJS.Timeout | undefined;

  constructor(host: StreamHost) {
    this.#host = host;
  }

  /** Takes a client's parsed message. A bad one is answered with an error, and changes nothing. */
  receive(input: unknown): void {
    try {
      const message = validate(clientMessageSchema, input);
      if (message.type === 'ack') this.#acknowledge(message.frame);
      else if (message.type === 'pause') this.#pause();
      else this.#look(message.seq, message.request, message.moving ?? false);
    } catch (error) {
      this.#host.sendError(seqOf(input), error);
    }
  }

  pinged(roundTripMs: number): void {
    this.#adaptation.pinged(roundTripMs);
  }

  close(): void {
    this.#closed = true;
    this.#pause();
  }

  #pause(): void {
    this.#want(undefined);
    this.#watching.abort();
    this.#watching = new AbortController();
  }

  #look(seq: number, input: unknown, moving: boolean): void {
    const request = parseRenderRequest(input);
    this.#want({ seq, request, source: this.#host.sourceOf(request), final: !moving });
  }

  /** Acknowledges every earlier frame too. */
  #acknowledge(frame: number): void {
    if (frame > this.#sent) {
      throw new PellucidError('invalid-request', `frame: ${frame} has not been sent`);
    }
    const named = this.#unacknowledged.find((sent) => sent.frame === frame);
    if (named) this.#adaptation.acknowledged(named.plan, named.sentAt, performance.now());
    this.#unacknowledged = this.#unacknowledged.filter((sent) => sent.frame > frame);
    this.#advance();
  }

  #want(view: View | undefined): void {
    clearTimeout(this.#restTimer);
    this.#newest = view;
    this.#advance();
  }

  #advance(): void {
    const inFlight = this.#unsent + this.#unacknowledged.length;
    if (this.#closed || this.#needsGpu || inFlight >= MAX_IN_FLIGHT) return;
    if (this.#newest && this.#newest !== this.#drawn) this.#start({ view: this.#newest });
  }

  #start(attempt: Attempt): void {
    this.#needsGpu = true;
    this.#unsent++;
    const { signal } = this.#watching;
    let freed = false;
    const onGpuFree = () => {
      if (freed) return;
      freed = true;
      this.#needsGpu = false;
      this.#drawn = attempt.view;
      this.#advance();
    };
    const rendering = this.#host.renderNewest(() => this.#order(attempt), { signal, onGpuFree });
    rendering.then(onGpuFree, onGpuFree);
    this.#outbox = this.#outbox
      .then(async () => this.#deliver(attempt, await rendering))
      .catch((error: unknown) => {
        if (!signal.aborted) this.#host.sendError(attempt.view.seq, error);
      })
      .finally(() => {
        this.#unsent--;
        this.#advance();
      });
  }

  /** Turns the attempt to the newest view, and says what to render for it. */
  #order(attempt: Attempt): FrameOrder {
    attempt.view = this.#newest ?? attempt.view;
    const { source, request, final } = attempt.view;
    const plan = final ? undefined : this.#adaptation.plan(subjectOf(request));
    attempt.plan = plan;
    if (!plan) return { source, request: finalRequest(request) };
    return { source, request: previewRequest(request, plan), detail: plan.detail };
  }

  #deliver({ view, plan }: Attempt, turn: Turn): void {
    if (this.#closed) return;
    const { seq, final } = view;
    const { image, format, width, height, stats, standIn } = turn.frame;
    const frame = ++this.#sent;
    const preview = plan && {
      quality: plan.quality,
      simplified: standIn?.simplified ?? false,
      substituted: plan.substitute,
    };
    this.#unacknowledged.push({ frame, sentAt: performance.now(), plan });
    const description = { format, width, height, stats, preview };
    this.#host.sendFrame({ type: 'frame', frame, seq, final, ...description }, image);
    if (!plan) {
      this.#prepareFor(view, stats);
      return;
    }
    this.#learn(view.request, plan, turn);
    if (this.#newest !== view) return;
    this.#restTimer = setTimeout(() => this.#want({ ...view, final: true }), REST_AFTER_MS);
  }

  /** While a slow picture is being looked at, the copy that its previews will need is made. */
  #prepareFor(view: View, stats: Stats): void {
    const { request, source } = view;
    const detail = this.#adaptation.rested(subjectOf(request), stats.renderMs);
    if (!detail || this.#newest !== view || isReplaceable(request, stats)) return;
    this.#restTimer = setTimeout(() => this.#host.simplify(source, detail), REST_AFTER_MS);
  }

  #learn(request: ValidRenderRequest, plan: PreviewPlan, { frame, waitMs }: Turn): void {
    const { stats, standIn } = frame;
    // Until the copy that the plan asked for is made, a frame's time says nothing of the plan.
    if (standIn?.pending) return;
    // `renderMs` leaves out one-off loading and compiling, but also the exact image of a comparison.
    const drawMs = stats.renderMs * (stats.quality && stats.method !== 'auto' ? 2 : 1);
    this.#adaptation.drawn(plan, { drawMs, waitMs, replaceable: isReplaceable(request, stats) });
  }
}

function seqOf(input: unknown): number | null {
  const seq = typeof input === 'object' && input !== null && 'seq' in input ? input.seq : null;
  return typeof seq === 'number' ? seq : null;
}
