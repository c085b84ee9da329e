import type { ClientMessage, RenderRequest, StreamError } from '@pellucid/core/protocol';
import { ProblemError } from './errors.ts';
import { type Frame, parseFrame } from './frame.ts';

export type StreamStatus = 'open' | 'reconnecting';

export interface StreamHandlers {
  /**
   * Shows a frame. Calls come one at a time and in order, and a frame is acknowledged when its
   * call settles, so a slow display slows the server down and no backlog builds up.
   */
  onFrame(frame: Frame): void | Promise<void>;
  /**
   * A view was refused, or a frame could not be read or shown. The stream goes on, unless the
   * problem's status is 401: the key or share has been revoked, and the stream is closed.
   */
  onError(error: Error, seq: number | null): void;
  /** Told `reconnecting` after each drop and each failed attempt. */
  onStatus?(status: StreamStatus): void;
}

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;

/** A live view of a scene. After a drop it reconnects and asks for the last view again. */
export class ViewStream {
  readonly #openSocket: () => WebSocket;
  readonly #handlers: StreamHandlers;
  #socket: WebSocket;
  #lastView: Extract<ClientMessage, { type: 'view' }> | undefined;
  /** When each view that may still get a frame was sent, by `seq`. */
  readonly #sentAt = new Map<number, number>();
  /** The last view on this connection to have had its final frame. */
  #finishedSeq: number | undefined;
  #paused = false;
  #seq = 0;
  #retryMs = FIRST_RETRY_MS;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #inbox = Promise.resolve();
  #dropped = false;
  #closed = false;

  constructor(openSocket: () => WebSocket, handlers: StreamHandlers) {
    this.#openSocket = openSocket;
    this.#handlers = handlers;
    this.#socket = this.#connect();
  }

  /**
   * Asks for a view in place of any that is still waiting. While `moving`, frames are previews.
   * Returns the `seq` that its frames and errors will carry.
   */
  view(request: RenderRequest, { moving = false } = {}): number {
    this.#seq += 1;
    this.#lastView = { type: 'view', seq: this.#seq, request, moving };
    this.#sendView();
    return this.#seq;
  }

  /** Asks for nothing more, and does not reconnect, until `resume`. A frame already drawn still comes. */
  pause(): void {
    if (this.#paused) return;
    this.#paused = true;
    clearTimeout(this.#retryTimer);
    sendIfOpen(this.#socket, { type: 'pause' });
  }

  /** Asks for the last view again, unless its final frame has come. */
  resume(): void {
    if (!this.#paused || this.#closed) return;
    this.#paused = false;
    if (this.#dropped) this.#socket = this.#connect();
    else if (this.#finishedSeq !== this.#seq) this.#sendView();
  }

  /** Ends the stream for good. No handler is called after this. */
  close(): void {
    this.#closed = true;
    clearTimeout(this.#retryTimer);
    this.#socket.close();
  }

  #sendView(): void {
    if (!this.#lastView || this.#paused) return;
    if (sendIfOpen(this.#socket, this.#lastView)) this.#sentAt.set(this.#seq, performance.now());
  }

  /** Also forgets earlier views: frames come in order, so they will get none. */
  #latencyOf(seq: number): number {
    for (const earlier of this.#sentAt.keys()) {
      if (earlier < seq) this.#sentAt.delete(earlier);
    }
    const now = performance.now();
    return now - (this.#sentAt.get(seq) ?? now);
  }

  #connect(): WebSocket {
    this.#dropped = false;
    this.#finishedSeq = undefined;
    const socket = this.#openSocket();
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      this.#retryMs = FIRST_RETRY_MS;
      this.#sendView();
      this.#handlers.onStatus?.('open');
    };
    socket.onmessage = ({ data }) => {
      this.#inbox = this.#inbox
        .then(() => this.#receive(socket, data))
        .catch((error: unknown) => this.#report(error, null));
    };
    // A close follows every error, but `ws` throws an error that nobody listens for.
    socket.onerror = () => {};
    socket.onclose = () => this.#reconnectLater();
    return socket;
  }

  #reconnectLater(): void {
    if (this.#closed) return;
    this.#dropped = true;
    if (!this.#paused) {
      this.#retryTimer = setTimeout(() => {
        this.#socket = this.#connect();
      }, this.#retryMs);
    }
    this.#retryMs = Math.min(2 * this.#retryMs, LONGEST_RETRY_MS);
    this.#handlers.onStatus?.('reconnecting');
  }

  async #receive(socket: WebSocket, data: string | ArrayBuffer): Promise<void> {
    if (this.#closed) return;
    if (typeof data === 'string') {
      const { type, seq, problem }: StreamError = JSON.parse(data);
      if (type !== 'error') return;
      this.#report(new ProblemError(problem), seq);
      if (problem.status === 401) this.close();
      return;
    }
    const parsed = parseFrame(data);
    const frame = { ...parsed, latencyMs: this.#latencyOf(parsed.seq) };
    if (frame.final) this.#finishedSeq = frame.seq;
    try {
      await this.#handlers.onFrame(frame);
    } catch (error) {
      this.#report(error, frame.seq);
    } finally {
      // Frame numbers belong to one connection, so the ack goes to the socket that sent it.
      sendIfOpen(socket, { type: 'ack', frame: frame.frame });
    }
  }

  #report(error: unknown, seq: number | null): void {
    if (this.#closed) return;
    this.#handlers.onError(error instanceof Error ? error : new Error(String(error)), seq);
  }
}

function sendIfOpen(socket: WebSocket, message: ClientMessage): boolean {
  const open = socket.readyState === socket.OPEN;
  if (open) socket.send(JSON.stringify(message));
  return open;
}
