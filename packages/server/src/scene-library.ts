import { join, posix } from 'node:path';
import {
  builtInScenes,
  operandScenes,
  PellucidError,
  type SceneInfo,
  type ValidRenderRequest,
} from '@pellucid/core';
import { MODEL_EXTENSIONS } from '@pellucid/core/format-list';
import type { FileSource, SceneSummary, SingleSource } from './import/source.ts';
import { checkFrameSize, type Limits } from './limits.ts';
import { joinSources } from './render/join-sources.ts';
import type { SceneSource } from './render/messages.ts';
import type { RenderService } from './render/render-service.ts';
import { receiveFiles, type Upload } from './store/receive-files.ts';
import { type SceneRecord, type StoredFile, sceneIdOf } from './store/scene-record.ts';
import { placeOf, type SceneStore } from './store/scene-store.ts';
import type { SceneUse } from './store/scene-use.ts';

const MODEL_EXTENSION = new RegExp(`\\.(${MODEL_EXTENSIONS.join('|')}|zip)$`, 'i');

const findBuiltIn = (id: string) => builtInScenes.find((scene) => scene.id === id);

/** Every scene that a request can name: the built-in ones and the uploads. */
export class SceneLibrary {
  readonly #store: SceneStore;
  readonly #renderer: RenderService;
  readonly #limits: Limits;
  readonly #use: SceneUse | undefined;
  readonly #builtIns = new Map<string, Promise<SceneSummary>>();

  constructor(store: SceneStore, renderer: RenderService, limits: Limits, use?: SceneUse) {
    this.#use = use;
    this.#store = store;
    this.#renderer = renderer;
    this.#limits = limits;
  }

  /**
   * Where the render process finds all that a request draws. Throws `not-found`, or `too-large` for
   * a frame over the limit: requests of every kind pass through here before they are queued.
   */
  sourceOf(request: ValidRenderRequest): SceneSource {
    checkFrameSize(request, this.#limits);
    const others = operandScenes(request).map((id) => this.source(id));
    return joinSources(this.source(request.scene), others);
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
   * Aborting `signal` cancels it.
   */
  add(upload: Upload, signal?: AbortSignal): Promise<SceneInfo> {
    const limits = this.#limits;
    return this.#store.withScratch(async (scratch) => {
      const { folder } = scratch;
      const files = await receiveFiles(upload, scratch, limits.maxUpload);
      const id = sceneIdOf(files);
      const source = { ...fileSource(id, files, folder), limits };
      const summary = await this.#renderer.load(source, signal);
      const name = upload.name ?? this.#store.get(id)?.name ?? nameAmong(files);
      const createdAt = new Date().toISOString();
      const record: SceneRecord = { version: 1, name, createdAt, files, summary };
      this.#use?.note(id);
      return describeUpload(id, await this.#store.commit(id, folder, record));
    });
  }

  async delete(id: string): Promise<void> {
    if (findBuiltIn(id)) {
      throw new PellucidError('forbidden', `"${id}" is built in; only uploads can be deleted`);
    }
    this.#record(id);
    await this.#store.delete(id);
    this.#use?.forget(id);
    this.#renderer.forget(id);
  }

  /** Where one scene is to be found. Asking counts as using it. Throws `not-found`. */
  source(id: string): SingleSource {
    if (findBuiltIn(id)) return { kind: 'built-in', id };
    const { files, summary } = this.#record(id);
    this.#use?.note(id);
    return { ...fileSource(id, files, this.#store.folderOf(id)), firstFormatsOnly: !summary.up };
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
