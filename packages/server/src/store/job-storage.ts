import { join, resolve } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { type ImageFormat, messageOf } from '@pellucid/core/protocol';
import type { FrameOutcome, FrameSuccess } from '../jobs/frame-queue.ts';
import type { Log } from '../logger.ts';
import { unusableFolder } from './data-folder.ts';
import { Database } from './database.ts';
import { DiskBudget, type DiskLimits } from './disk-budget.ts';
import { explainWriteError, Reserve } from './disk-space.ts';
import { lockFolder } from './folder-lock.ts';
import { FrameStore, type PlacedFrame } from './frame-store.ts';
import { ImageStore, type NewImage } from './image-store.ts';
import { JobStore } from './job-store.ts';
import { WebhookStore } from './webhook-store.ts';

/** Rows that a deletion removes before it lets other work in. */
const PURGE_STEP = 200;

/** All that a data folder holds about jobs. While it is open, no other server can use the folder. */
export class JobStorage {
  readonly jobs: JobStore;
  readonly frames: FrameStore;
  readonly webhooks: WebhookStore;
  readonly images: ImageStore;
  /** For all of the folder, scenes too. */
  readonly disk: DiskBudget;
  /** Settles once what a crash left behind is gone. Nothing needs to wait for it. */
  readonly swept: Promise<void>;
  readonly #db: Database;
  readonly #reserve: Reserve;
  readonly #unlock: () => void;
  readonly #closing = new AbortController();

  static async open(
    data: string,
    log: Log = () => {},
    limits: DiskLimits = {},
  ): Promise<JobStorage> {
    const folder = resolve(data);
    let unlock: (() => void) | undefined;
    try {
      unlock = await lockFolder(folder);
      return new JobStorage(folder, await DiskBudget.open(folder, limits), unlock, log);
    } catch (error) {
      unlock?.();
      throw unusableFolder(data, error);
    }
  }

  private constructor(folder: string, disk: DiskBudget, unlock: () => void, log: Log) {
    this.disk = disk;
    this.#unlock = unlock;
    this.#reserve = new Reserve(join(folder, 'reserve'));
    this.#db = new Database(join(folder, 'jobs.db'), { makeRoom: () => this.#reserve.spend() });
    this.frames = new FrameStore(this.#db);
    this.webhooks = new WebhookStore(this.#db);
    this.jobs = new JobStore(this.#db, this.frames, this.webhooks);
    this.images = new ImageStore(join(folder, 'images'), disk, (name) =>
      this.frames.usesImage(name),
    );
    this.swept = this.#sweep().catch((error) => log(`cannot tidy ${folder}: ${messageOf(error)}`));
  }

  /** Tells this data folder from others, and stays the same across restarts. */
  get id(): string {
    const row = this.#db.get<{ id: string }>('SELECT id FROM folder');
    if (!row) throw new Error('the job database has lost its id');
    return row.id;
  }

  /** A frame whose images cannot be saved is a failure. Throws if not even that can be noted. */
  async saveOutcome(place: PlacedFrame, format: ImageFormat, outcome: FrameOutcome): Promise<void> {
    if (outcome.state === 'failed') return this.jobs.addOutcome(place, outcome);
    try {
      await this.#saveSuccess(place, format, outcome);
    } catch (cause) {
      const error = explainWriteError(cause, "the frame's images").toProblem();
      this.jobs.addOutcome(place, { state: 'failed', error, adapter: outcome.adapter });
    }
  }

  /** Removes a job that is marked deleted. If closing cuts it short, the next start goes on. */
  async purge(id: string): Promise<void> {
    while (!this.#closing.signal.aborted) {
      const frames = this.#db.write(() => this.frames.removeSome(id, PURGE_STEP));
      for (const name of frames.flatMap(({ image, errorImage }) => [image, errorImage])) {
        if (name) this.images.release(name);
      }
      if (frames.length === 0 && this.jobs.removeSome(id, PURGE_STEP)) return this.#db.shrink();
      await breathe();
    }
  }

  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort();
    await this.swept;
    try {
      this.#db.close();
    } finally {
      this.#unlock();
    }
  }

  #saveSuccess(place: PlacedFrame, format: ImageFormat, success: FrameSuccess): Promise<void> {
    const { state, stats, adapter } = success;
    const images: NewImage[] = [{ bytes: success.image, format }];
    if (success.errorImage) images.push({ bytes: success.errorImage, format: 'png' });
    this.#reserve.restore();
    return this.images.keep(images, ([image, errorImage]) =>
      this.jobs.addOutcome(place, { state, image, errorImage, stats, adapter }),
    );
  }

  async #sweep(): Promise<void> {
    await this.images.sweep(this.#closing.signal);
    for (const id of this.jobs.deleted()) await this.purge(id);
  }
}
