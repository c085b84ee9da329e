import type { ParsedScene } from '../import/parser-process.ts';
import type { Parsers } from '../import/parsers.ts';
import { isNewUpload, type SceneSummary, type SingleSource } from '../import/source.ts';
import { Scheduler } from '../scheduler.ts';
import { untilAborted } from '../until-aborted.ts';
import { membersOf } from './join-sources.ts';
import { SceneMissing, type SceneSource } from './messages.ts';
import type { RenderProcess } from './render-process.ts';

/** Pieces that are sent before the first of them is known to have arrived. */
const PIECES_IN_FLIGHT = 4;

/** Scenes that are held beyond the cache's budget, for frames that the cache let down. */
const MOST_PINNED = 2;

/** This many of the scenes that a process loaded last are taken to be in its cache still. */
const MOST_RECENT = 16;

/** One scene on its way to one process, for all who need it there. */
interface Delivery {
  child: RenderProcess;
  /** An upload's files go when it is given up, so no other caller may rely on them. */
  id: string | undefined;
  users: number;
  arrived: Promise<void>;
  /** Aborting it ends the parse, or lets the render process drop the scene. */
  wanted: AbortController;
}

/** Brings scenes from the parsers to the render process, a piece at a time. */
export class SceneCourier {
  readonly #parsers: Parsers;
  readonly #deliveries = new Set<Delivery>();
  readonly #pins = new Scheduler(MOST_PINNED);
  readonly #recent = new WeakMap<RenderProcess, Set<string>>();
  #tickets = 0;

  constructor(parsers: Parsers) {
    this.#parsers = parsers;
  }

  /** Brings a scene into the cache of `child`, unless it is there. */
  load(child: RenderProcess, source: SceneSource, signal?: AbortSignal): Promise<SceneSummary> {
    return this.#holding(child, source, async (summary) => summary, signal);
  }

  /**
   * Runs `work` once `child` has the scene in its cache. If the scene has left it by the time that
   * it is needed, it is parsed again, and this time held until `work` is done.
   */
  async withScene<T>(
    child: RenderProcess,
    source: SceneSource,
    work: () => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    // Beside a long frame, asking would take as long as one of its passes.
    if (!this.#recentOf(child).has(source.id)) await this.load(child, source, signal);
    for (let attempt = work; ; ) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof SceneMissing)) throw error;
        attempt = () => this.#pins.run(() => this.#holding(child, source, work, signal), signal);
      }
    }
  }

  #recentOf(child: RenderProcess): Set<string> {
    const ids = this.#recent.get(child) ?? new Set();
    this.#recent.set(child, ids);
    return ids;
  }

  #noteLoaded(child: RenderProcess, id: string): void {
    const ids = this.#recentOf(child);
    ids.delete(id);
    const [oldest] = ids.add(id);
    if (ids.size > MOST_RECENT) ids.delete(oldest);
  }

  async #holding<T>(
    child: RenderProcess,
    source: SceneSource,
    work: (summary: SceneSummary) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const joined: Delivery[] = [];
    try {
      for (;;) {
        const answer = await untilAborted(child.call('load', source), signal);
        if (!('missing' in answer)) {
          this.#noteLoaded(child, source.id);
          return await work(answer);
        }
        const [member] = membersOf(source).filter(({ id }) => id === answer.missing);
        const delivery = this.#join(child, member, joined);
        joined.push(delivery);
        await untilAborted(delivery.arrived, signal);
      }
    } finally {
      for (const delivery of joined) this.#leave(delivery);
    }
  }

  /** A delivery among `earlier` has been of no use: its scene was deleted as it arrived. */
  #join(child: RenderProcess, source: SingleSource, earlier: Delivery[]): Delivery {
    const delivery =
      [...this.#deliveries].find(
        (other) => other.child === child && other.id === source.id && !earlier.includes(other),
      ) ?? this.#dispatch(child, source);
    this.#deliveries.add(delivery);
    delivery.users++;
    return delivery;
  }

  #leave(delivery: Delivery): void {
    if (--delivery.users > 0) return;
    this.#deliveries.delete(delivery);
    delivery.wanted.abort();
  }

  #dispatch(child: RenderProcess, source: SingleSource): Delivery {
    const wanted = new AbortController();
    const { signal } = wanted;
    const send = async ({ sizes, pieces }: ParsedScene) => {
      signal.throwIfAborted();
      const ticket = this.#tickets++;
      signal.addEventListener('abort', () => child.tell('dismiss', ticket));
      const inFlight = [child.call('expect', { ticket, id: source.id, sizes })];
      inFlight[0].catch(() => {});
      for await (const bytes of pieces) {
        const sent = child.call('piece', { ticket, bytes });
        sent.catch(() => {});
        if (inFlight.push(sent) > PIECES_IN_FLIGHT) await inFlight.shift();
      }
      await Promise.all(inFlight);
    };
    const arrived = this.#parsers.read(source, send, signal);
    return { child, id: isNewUpload(source) ? undefined : source.id, users: 0, arrived, wanted };
  }
}
