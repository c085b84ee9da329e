import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { join, posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  builtInScenes,
  type ImportProgress,
  operandScenes,
  PellucidError,
  type SceneInfo,
  type ValidRenderRequest,
} from '@pellucid/core';
import { MODEL_EXTENSIONS } from '@pellucid/core/format-list';
import type { Caller } from './access/caller.ts';
import type { FileSource, SceneSummary, SingleSource } from './import/source.ts';
import { checkFrameSize, type Limits } from './limits.ts';
import { joinSources } from './render/join-sources.ts';
import type { SceneSource } from './render/messages.ts';
import type { RenderService } from './render/render-service.ts';
import { receiveFiles, type Upload } from './store/receive-files.ts';
import {
  isFromFirstRelease,
  type SceneRecord,
  type StoredFile,
  sceneIdOf,
} from './store/scene-record.ts';
import { placeOf, type SceneStore } from './store/scene-store.ts';
import type { SceneUse } from './store/scene-use.ts';

const MODEL_EXTENSION = new RegExp(`\\.(${MODEL_EXTENSIONS.join('|')}|zip)$`, 'i');

/** A slow conversion is kept under this name, beside the scene's files. */
const CONVERTED = 'converted';

const findBuiltIn = (id: string) => builtInScenes.find((scene) => scene.id === id);

/** Every scene that a request can name: the built-in ones and the uploads. */
export class SceneLibrary {
  /** A listener that throws keeps the scene. */
  readonly events = new EventEmitter<{ deleting: [id: string] }>();
  readonly #store: SceneStore;
  readonly #renderer: RenderService;
  readonly #limits: Limits;
  readonly #use: SceneUse | undefined;
  /** The uploads that asked to be followed, by token. Each has its id once all of it has arrived. */
  readonly #followed = new Map<string, { id?: string }>();
  readonly #builtIns = new Map<string, Promise<SceneSummary>>();

  constructor(store: SceneStore, renderer: RenderService, limits: Limits, use?: SceneUse) {
    this.#use = use;
    this.#store = store;
    this.#renderer = renderer;
    this.#limits = limits;
  }

  /**
   * Where the render process finds all that a request draws. Throws `not-found`, `forbidden`, or
   * `too-large`: requests of every kind pass through here before they are queued.
   */
  sourceOf(request: ValidRenderRequest, caller?: Caller, own?: SingleSource): SceneSource {
    checkFrameSize(request, this.#limits);
    caller?.checkFrame(request);
    const others = operandScenes(request).map((id) => this.source(id));
    return joinSources(own ?? this.source(request.scene), others);
  }

  async describe(id: string): Promise<SceneInfo> {
    const builtIn = findBuiltIn(id);
    if (!builtIn) return describeUpload(id, this.#record(id));
    // Only a parser is asked, so that listing scenes never waits for the render process.
    const summary =
      this.#builtIns.get(id) ??
      this.#renderer.parsers.read(this.source(id), async (parsed) => parsed.summary);
    this.#builtIns.set(id, summary);
    summary.catch(() => this.#builtIns.delete(id));
    return { id, name: builtIn.name, builtIn: true, ...(await summary) };
  }

  /** The same, but a scene of which an earlier release noted less is read again first. */
  async describeFully(id: string, signal?: AbortSignal): Promise<SceneInfo> {
    const record = this.#store.get(id);
    if (record && !('parts' in record.summary)) {
      const firstFormatsOnly = isFromFirstRelease(record);
      await this.#renderer
        .load(this.source(id), signal)
        .then((summary) => this.#store.amend(id, record, { ...record, summary, firstFormatsOnly }))
        // What was noted is still worth telling, and a frame will say why the scene does not open.
        .catch(() => {});
    }
    return this.describe(id);
  }

  /** The built-in scenes, then the uploads from oldest to newest; and where the next page starts. */
  async list(limit = Infinity, from = ''): Promise<{ items: SceneInfo[]; cursor?: string }> {
    const places = [
      ...builtInScenes.map(({ id }, at) => ({ id, place: `0-${String(at).padStart(3, '0')}` })),
      ...this.#store.list().map(([id, record]) => ({ id, place: `1-${placeOf(id, record)}` })),
    ].filter(({ place }) => place >= from);
    const items = await Promise.all(places.slice(0, limit).map(({ id }) => this.describe(id)));
    return { items, cursor: places.at(limit)?.place };
  }

  uploadIds(): string[] {
    return this.#store.list().map(([id]) => id);
  }

  has(id: string): boolean {
    return this.#store.get(id) !== undefined;
  }

  /**
   * Stores an upload if it parses and fits the adapter, which also leaves it loaded for its first frame.
   * Aborting `signal` cancels it. Until it ends, `progressOf` knows it by `token`.
   */
  async add(upload: Upload, signal?: AbortSignal, token?: string): Promise<SceneInfo> {
    if (token === undefined) return this.#add(upload, signal, {});
    if (this.#followed.has(token)) {
      throw new PellucidError(
        'conflict',
        'progress: another upload has this token; make a new one',
      );
    }
    const followed = {};
    this.#followed.set(token, followed);
    return this.#add(upload, signal, followed).finally(() => this.#followed.delete(token));
  }

  progressOf(token: string): ImportProgress {
    const followed = this.#followed.get(token);
    if (followed) return this.#renderer.parsers.progressOf(followed.id ?? '');
    throw new PellucidError('not-found', 'no upload with this token is under way');
  }

  #add(upload: Upload, signal: AbortSignal | undefined, followed: { id?: string }) {
    const limits = this.#limits;
    return this.#store.withScratch(async (scratch) => {
      const { folder } = scratch;
      const files = await receiveFiles(upload, scratch, limits.maxUpload);
      const id = sceneIdOf(files);
      followed.id = id;
      // A stored scene keeps its files' names, and a conversion is only good for the same names.
      const kept = isDeepStrictEqual(this.#store.get(id)?.files, files)
        ? { path: join(this.#store.folderOf(id), CONVERTED) }
        : { path: join(folder, CONVERTED), inScratch: true };
      const source = { ...fileSource(id, files, folder), limits, kept };
      const summary = await this.#renderer.load(source, signal);
      const name = upload.name ?? this.#store.get(id)?.name ?? nameAmong(files);
      const createdAt = new Date().toISOString();
      const record: SceneRecord = { version: 1, name, createdAt, files, summary };
      this.#use?.note(id);
      return describeUpload(id, await this.#store.commit(id, folder, record));
    });
  }

  /** Lends an upload to `work` as a scene that no other request can name, and keeps none of it. */
  withUnstored<T>(upload: Upload, work: (source: SingleSource) => Promise<T>): Promise<T> {
    const limits = this.#limits;
    const id = `unstored-${randomUUID()}`;
    return this.#store.withScratch(async (scratch) => {
      const files = await receiveFiles(upload, scratch, limits.maxUpload);
      const source = { ...fileSource(id, files, scratch.folder), limits };
      return work(source).finally(() => this.#renderer.forget(id));
    });
  }

  async delete(id: string): Promise<void> {
    if (findBuiltIn(id)) {
      throw new PellucidError('forbidden', `"${id}" is built in; only uploads can be deleted`);
    }
    this.#record(id);
    this.events.emit('deleting', id);
    await this.#store.delete(id);
    this.#use?.forget(id);
    this.#renderer.forget(id);
  }

  /** Where one scene is to be found. Asking counts as using it. Throws `not-found`. */
  source(id: string): SingleSource {
    if (findBuiltIn(id)) return { kind: 'built-in', id };
    const record = this.#record(id);
    this.#use?.note(id);
    const folder = this.#store.folderOf(id);
    return {
      ...fileSource(id, record.files, folder),
      firstFormatsOnly: isFromFirstRelease(record),
      kept: { path: join(folder, CONVERTED) },
    };
  }

  #record(id: string): SceneRecord {
    const record = this.#store.get(id);
    if (record) return record;
    const builtIns = builtInScenes.map((scene) => scene.id).join(', ');
    throw new PellucidError(
      'not-found',
      `there is no scene "${id}"; use an id from POST /v1/scenes, or one of ${builtIns}`,
    );
  }
}

function fileSource(id: string, files: StoredFile[], folder: string): FileSource {
  const onDisk = files.map(({ path, sha256 }) => ({ path, location: join(folder, sha256) }));
  return { kind: 'files', id, files: onDisk };
}

function describeUpload(id: string, { name, summary }: SceneRecord): SceneInfo {
  return { id, name, builtIn: false, unit: null, up: 'y', ...summary };
}

function nameAmong(files: StoredFile[]): string {
  const model = files.find(({ path }) => MODEL_EXTENSION.test(path)) ?? files[0];
  return posix.basename(model.path);
}
