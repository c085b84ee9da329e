import { Worker } from 'node:worker_threads';
import { encodeThreadEntry } from '../../child-entries.ts';
import { type Failure, fromFailure } from '../../errors.ts';
import type { EncodingSettings, Picture } from './encode-image.ts';

export interface Encoded {
  image: Uint8Array;
  ms: number;
}

export interface EncoderTask {
  id: number;
  picture: Picture;
  settings: EncodingSettings;
}

export type EncoderAnswer = { id: number } & (Encoded | { failure: Failure });

/** Encodes images in a thread. If that fails, so does the process, which the server replaces. */
export class Encoder {
  readonly #thread = new Worker(encodeThreadEntry);
  readonly #pending = new Map<number, (answer: EncoderAnswer) => void>();
  #tasks = 0;

  constructor() {
    this.#thread.on('message', (answer: EncoderAnswer) => this.#pending.get(answer.id)?.(answer));
  }

  /** Takes the picture's memory with it, unless that is to be `kept`. */
  async encode(picture: Picture, settings: EncodingSettings, kept = false): Promise<Encoded> {
    const { width, height } = picture;
    const { format, quality, background } = settings;
    const isOwn = !kept && picture.pixels.byteLength === picture.pixels.buffer.byteLength;
    const pixels = isOwn ? picture.pixels : new Uint8Array(picture.pixels);
    const task: EncoderTask = {
      id: this.#tasks++,
      picture: { pixels, width, height },
      settings: { format, quality, background },
    };
    const answer = await new Promise<EncoderAnswer>((resolve) => {
      this.#pending.set(task.id, resolve);
      this.#thread.postMessage(task, pixels.buffer instanceof ArrayBuffer ? [pixels.buffer] : []);
    }).finally(() => this.#pending.delete(task.id));
    if ('failure' in answer) throw fromFailure(answer.failure);
    return answer;
  }
}
