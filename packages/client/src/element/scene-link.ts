import type { RenderRequest, SceneInfo } from '@pellucid/core/protocol';
import { PellucidClient } from '../client.ts';
import type { Frame } from '../frame.ts';
import type { ViewStream } from '../view-stream.ts';
import { type Look, NO_SCENE, type Source } from './attributes.ts';
import { explainFailure } from './explain.ts';

/** For a model with no transparency of its own. */
const SEE_THROUGH_OPACITY = 0.3;

export interface LinkHandlers {
  /** `subject` is now known. */
  onReady(): void;
  /** `current` is false if a later view has failed, so that this frame does not undo its error. */
  onFrame(frame: Frame, request: RenderRequest | undefined, current: () => boolean): Promise<void>;
  onError(error: Error): void;
}

/** What the server says of the element's scene. */
export interface Subject {
  scene: SceneInfo;
  /** For the fields that have no attribute: a share's own view, or what suits the scene. */
  defaults: Look;
  maxFrameSamples: number;
}

/** A stream of one scene that can say why it has no picture. */
export class SceneLink {
  readonly client: PellucidClient;
  subject: Subject | undefined;
  readonly #source: Source;
  readonly #handlers: LinkHandlers;
  readonly #stream: ViewStream;
  /** The views that may still get a frame, oldest first. */
  #sent: { seq: number; request: RenderRequest }[] = [];
  #seq = 0;
  #failedSeq = 0;
  /** Counts changes of the connection, so that a slow look-up cannot speak for a later one. */
  #epoch = 0;

  constructor(source: Source, handlers: LinkHandlers) {
    this.#source = source;
    this.#handlers = handlers;
    this.client = new PellucidClient({ url: source.server, token: source.token });
    this.#stream = this.client.stream({
      onFrame: (frame) => {
        this.#sent = this.#sent.filter(({ seq }) => seq >= frame.seq);
        const current = () => frame.seq >= this.#failedSeq;
        return handlers.onFrame(frame, this.#sent.at(0)?.request, current);
      },
      onError: (error, seq) => {
        if (seq !== null && seq < this.#seq) return;
        this.#failedSeq = this.#seq;
        handlers.onError(error);
      },
      onStatus: (status) => this.#lookUp(status === 'open'),
    });
  }

  show(request: RenderRequest, moving: boolean): void {
    this.#seq = this.#stream.view(request, { moving });
    this.#sent.push({ seq: this.#seq, request });
  }

  close(): void {
    this.#epoch += 1;
    this.#stream.close();
  }

  async #describe(): Promise<Subject> {
    const { share, maxFrameSamples } = await this.client.session();
    const id = this.#source.scene ?? share?.scene;
    if (id === undefined) throw new Error(NO_SCENE);
    const scene = await this.client.scene(id);
    return {
      scene,
      maxFrameSamples,
      defaults: share?.request ?? { opacity: scene.transparent ? 1 : SEE_THROUGH_OPACITY },
    };
  }

  /** A WebSocket never says why it failed, so the same server is asked over HTTP. */
  async #lookUp(connected: boolean): Promise<void> {
    const epoch = ++this.#epoch;
    if (connected && this.subject) return;
    const outcome = await this.#describe().catch((error: Error) =>
      explainFailure(error, this.#source.server),
    );
    if (epoch !== this.#epoch) return;
    if (outcome instanceof Error) {
      this.#handlers.onError(outcome);
    } else if (connected) {
      this.subject = outcome;
      this.#handlers.onReady();
    } else {
      this.#handlers.onError(new Error('The connection to the server was lost. Reconnecting…'));
    }
  }
}
