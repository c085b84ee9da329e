import { type ImportProgress, PellucidError } from '@pellucid/core/protocol';
import { parserProcessEntry } from '../child-entries.ts';
import { flagOf, MEGABYTE } from '../limits.ts';
import { OVER_MEMORY } from '../process/calls.ts';
import { ProcessEnded, Subprocess } from '../process/subprocess.ts';
import type { ParserCalls, Progress } from './parser-calls.ts';
import type { SceneSummary, SingleSource } from './source.ts';

/** Pieces that are asked for before they are needed. */
const PIECES_AHEAD = 3;

/** A limit that is left out is off. */
export interface ParseLimits {
  /** In seconds. */
  parseTimeout?: number;
  /** In bytes. */
  parseMemory?: number;
}

/** A scene that a parser process holds. */
export interface ParsedScene {
  summary: SceneSummary;
  /** For an `Assembly`, as are the pieces, which can be read once. */
  sizes: number[];
  pieces: AsyncIterable<Uint8Array>;
  /** The CPU's time for it, or 0 if it had been kept. */
  convertMs: number;
}

export const WAITING: Progress = { stage: 'waiting', file: null, fraction: null };

/** One parser process. A call rejects with `ProcessEnded` only if no limit was the cause. */
export class ParserProcess extends Subprocess<ParserCalls> {
  #limits: ParseLimits = {};
  #overdue = false;
  #progress = WAITING;
  #began = 0;

  constructor() {
    super({ name: 'the parser process', entry: parserProcessEntry });
  }

  async parse(source: SingleSource, limits: ParseLimits): Promise<ParsedScene> {
    this.#limits = limits;
    [this.#progress, this.#began] = [WAITING, performance.now()];
    const parsing = this.call('parse', { source, memoryBytes: limits.parseMemory }, (progress) => {
      this.#progress = progress as Progress;
    });
    return { ...(await this.#withinLimits(parsing)), pieces: this.#pieces() };
  }

  /** Of the latest parse. */
  get progress(): ImportProgress {
    return { ...this.#progress, seconds: Math.round(performance.now() - this.#began) / 1000 };
  }

  /** Writes the scene that it holds to a file. */
  keep(path: string): Promise<undefined> {
    return this.#withinLimits(this.call('keep', path));
  }

  async *#pieces(): AsyncGenerator<Uint8Array> {
    const ask = () => {
      const piece = this.#withinLimits(this.call('piece', undefined));
      piece.catch(() => {});
      return piece;
    };
    for (const asked = Array.from({ length: PIECES_AHEAD }, ask); ; asked.push(ask())) {
      const piece = await asked.shift();
      if (!piece) return;
      yield piece;
    }
  }

  async #withinLimits<T>(call: Promise<T>): Promise<T> {
    const { parseTimeout } = this.#limits;
    const giveUp = () => {
      this.#overdue = true;
      void this.stop();
    };
    const clock = parseTimeout === undefined ? undefined : setTimeout(giveUp, parseTimeout * 1000);
    try {
      return await call;
    } catch (error) {
      throw (error instanceof ProcessEnded && this.#limitPassed()) || error;
    } finally {
      clearTimeout(clock);
    }
  }

  #limitPassed(): PellucidError | undefined {
    const { parseTimeout, parseMemory = 0 } = this.#limits;
    const refusal = (cause: string, remedy: string) =>
      new PellucidError('too-large', `${cause}; simplify it, or raise ${remedy}`);
    if (this.#overdue) {
      const cause = `reading the model was stopped at the limit of ${parseTimeout} s`;
      return refusal(cause, flagOf('parseTimeout'));
    }
    if (this.output.includes(OVER_MEMORY)) {
      const cause = `reading the model took more memory than the limit of ${Math.ceil(parseMemory / MEGABYTE)} MB`;
      return refusal(cause, flagOf('parseMemory'));
    }
    if (!this.output.includes('heap out of memory')) return undefined;
    return refusal(
      'memory ran out while reading the model',
      '--max-old-space-size in NODE_OPTIONS',
    );
  }
}
