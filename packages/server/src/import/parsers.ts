import type { Scene } from '@pellucid/core';
import { type ImportProgress, PellucidError } from '@pellucid/core/protocol';
import { defaultLimits, MEGABYTE, PARSES } from '../limits.ts';
import { ProcessEnded } from '../process/subprocess.ts';
import { Places } from '../scheduler.ts';
import { untilAborted } from '../until-aborted.ts';
import { type KeepOptions, keepIfSlow } from './keep-if-slow.ts';
import { Assembly, type PackedScene, unpackScene } from './packed-scene.ts';
import { type ParsedScene, type ParseLimits, ParserProcess, WAITING } from './parser-process.ts';
import { isNewUpload, type SingleSource } from './source.ts';

/** A process that has grown beyond this is ended after its parse, which frees all of its memory. */
const KEPT_UP_TO_BYTES = 192 * MEGABYTE;

/** How long a process is kept for more parses when another is waiting too. */
const SPARE_MS = 5000;

export interface ParserOptions extends ParseLimits, KeepOptions {
  /** Keeps a process waiting, so that no parse has to start one. */
  warmParser?: boolean;
}

interface Parse {
  parser: ParserProcess;
  parsed: Promise<ParsedScene>;
}

/** Reads models in processes of their own, one model to a process at a time. */
export class Parsers {
  readonly #options: ParserOptions;
  /** Apart, so that uploads cannot keep stored scenes from being drawn. */
  readonly #places = { uploads: new Places(PARSES), stored: new Places(PARSES) };
  readonly #processes = new Set<ParserProcess>();
  readonly #idle = new Set<ParserProcess>();
  readonly #early = new Map<string, Parse>();
  /** The scene that each busy process is on. */
  readonly #scenes = new WeakMap<ParserProcess, string>();
  #trim: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(options: ParserOptions = {}) {
    this.#options = options;
    this.#warm();
  }

  /** How many models are being read. */
  get busy(): number {
    return this.#processes.size - this.#idle.size;
  }

  /** How far the reading of a scene has come. */
  progressOf(id: string): ImportProgress {
    const parser = [...this.#processes].find((own) => this.#scenes.get(own) === id);
    return parser?.progress ?? { ...WAITING, seconds: 0 };
  }

  /** Begins a parse at once, for the next `read` of that scene to take over. */
  startEarly(source: SingleSource): void {
    if (!this.#early.has(source.id)) this.#early.set(source.id, this.#begin(source));
  }

  /**
   * Parses a scene and lends it to `use`. If the process dies, both happen once more in another.
   * Aborting `signal` ends the parse.
   */
  read<T>(
    source: SingleSource,
    use: (parsed: ParsedScene) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const places = this.#places[isNewUpload(source) ? 'uploads' : 'stored'];
    return places.run(async () => {
      for (let tries = 1; ; tries++) {
        signal?.throwIfAborted();
        const parse = this.#early.get(source.id) ?? this.#begin(source);
        this.#early.delete(source.id);
        try {
          return await this.#lend(parse, use, signal);
        } catch (error) {
          const { parser } = parse;
          if (!(error instanceof ProcessEnded) || parser.alive) throw error;
          if (error !== (await parser.ended)) throw error;
          if (this.#closed) throw shutDown();
          this.#options.log?.(`${error.message} on scene ${source.id}\n${parser.output}`.trim());
          if (tries === 2) throw crashedTwice(error, parser, source);
        }
      }
    }, signal);
  }

  /** A scene's memory, brought into this process. */
  readPacked(source: SingleSource, signal?: AbortSignal): Promise<PackedScene> {
    const assemble = async ({ sizes, pieces }: ParsedScene) => {
      const assembly = new Assembly(sizes);
      for await (const piece of pieces) assembly.add(piece);
      return assembly.packed;
    };
    return this.read(source, assemble, signal);
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#trim);
    await Promise.all([...this.#processes].map((parser) => parser.stop()));
  }

  #begin(source: SingleSource): Parse {
    if (this.#closed) throw shutDown();
    const parser = [...this.#idle].findLast(({ alive }) => alive) ?? this.#start();
    this.#idle.delete(parser);
    this.#scenes.set(parser, source.id);
    const parsed = parser.parse(source, this.#limitsFor(source)).then(async (scene) => {
      await keepIfSlow(parser, source, scene, this.#options);
      return scene;
    });
    parsed.catch(() => {});
    return { parser, parsed };
  }

  /** A scene that was accepted keeps opening after the limits are lowered, but may not hang. */
  #limitsFor(source: SingleSource): ParseLimits {
    const { parseTimeout, parseMemory } = this.#options;
    if (isNewUpload(source)) return { parseTimeout, parseMemory };
    return { parseTimeout: parseTimeout && Math.max(parseTimeout, defaultLimits.parseTimeout) };
  }

  async #lend<T>(
    { parser, parsed }: Parse,
    use: (parsed: ParsedScene) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    let sound = false;
    try {
      const output = await untilAborted(parsed.then(use), signal);
      sound = true;
      return output;
    } catch (error) {
      // A reader that refused a file did its job. After any other fault it may be in any state.
      sound = !signal?.aborted && error instanceof PellucidError && error.code !== 'internal';
      throw error;
    } finally {
      this.#scenes.delete(parser);
      if (sound && parser.alive && parser.residentBytes <= KEPT_UP_TO_BYTES) this.#keep(parser);
      else this.#retire(parser);
    }
  }

  #start(): ParserProcess {
    const parser = new ParserProcess();
    this.#processes.add(parser);
    void parser.ended.then(() => {
      this.#processes.delete(parser);
      this.#idle.delete(parser);
    });
    return parser;
  }

  #keep(parser: ParserProcess): void {
    parser.tell('drop', undefined);
    this.#idle.add(parser);
    clearTimeout(this.#trim);
    this.#trim = setTimeout(() => {
      const spare = this.#options.warmParser ? [...this.#idle].slice(0, -1) : [...this.#idle];
      for (const each of spare) void each.stop();
    }, SPARE_MS).unref();
  }

  #retire(parser: ParserProcess): void {
    void parser.stop();
    this.#warm();
  }

  #warm(): void {
    if (!this.#options.warmParser || this.#closed) return;
    if (![...this.#idle].some(({ alive }) => alive)) this.#idle.add(this.#start());
  }
}

const shutDown = () => new PellucidError('unavailable', 'the parsers have been shut down');

/** A scene that has been read before is not to blame. */
function crashedTwice(end: ProcessEnded, { output }: ParserProcess, source: SingleSource) {
  const lines = output.split('\n');
  const printed = lines.find((line) => /error/i.test(line)) ?? lines.at(-1);
  return new PellucidError(
    isNewUpload(source) ? 'invalid-model' : 'unavailable',
    `reading the model was tried twice, and ${end.message}${printed ? ` (${printed.trim()})` : ''}; ` +
      'unless memory ran out, export it again, or in another format',
  );
}

/** Runs `work` with parsers of its own, which have no limits. */
export async function withParsers<T>(work: (parsers: Parsers) => Promise<T>): Promise<T> {
  const parsers = new Parsers();
  try {
    return await work(parsers);
  } finally {
    await parsers.close();
  }
}

/** One scene, for a command that draws nothing. */
export function loadScene(source: SingleSource): Promise<Scene> {
  return withParsers(async (parsers) => unpackScene(await parsers.readPacked(source)));
}
