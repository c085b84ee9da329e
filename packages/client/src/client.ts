import type {
  DepthSimRequest,
  DepthSimResult,
  DeviceInfo,
  EffectInfo,
  Link,
  MethodInfo,
  PartInfo,
  PixelRequest,
  PixelResult,
  RenderRequest,
  RenderResponse,
  SceneInfo,
  Session,
  Stats,
  WorkerInfo,
} from '@pellucid/core/protocol';
import { PlatformWebSocket } from '#websocket';
import { JobsClient } from './jobs.ts';
import { SharesClient } from './shares.ts';
import {
  type Abortable,
  type HttpRequest,
  itemsOf,
  postJson,
  readJson,
  type Send,
  send,
} from './transport.ts';
import {
  encodeUpload,
  followReading,
  formOf,
  newProgressToken,
  type SendOptions,
  type UploadFile,
  type UploadOptions,
} from './upload.ts';
import { type StreamHandlers, ViewStream } from './view-stream.ts';

export interface ClientOptions {
  /** Where the server is, with any path prefix that a proxy adds. */
  url: string | URL;
  /** The server's `--token`, a key, or a share's token. */
  token?: string | undefined;
  /** Opens the stream in place of the browser's own or, on Node, that of the `ws` package. */
  WebSocket?: new (
    url: string,
    protocols: string[],
  ) => unknown;
}

export interface RenderedImage {
  /** Encoded in the request's `format`. */
  image: Uint8Array<ArrayBuffer>;
  stats: Stats;
}

/**
 * A Pellucid server, from a browser or from Node. A refused request throws a `ProblemError`, and
 * one that gets no answer a `ConnectionError`. No call has a time limit, and each takes a `signal`.
 *
 * @example
 * const client = new PellucidClient({ url: 'http://127.0.0.1:8080' });
 * const { image, stats } = await client.render({ scene: 'hairball', opacity: 0.3 });
 */
export class PellucidClient {
  readonly #sender: Send = (path, request = {}) => this.#send(path, request);
  /** Batch jobs. */
  readonly jobs = new JobsClient(this.#sender);
  /** Links that show one scene to someone without a key. */
  readonly shares = new SharesClient(this.#sender);
  readonly #api: URL;
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.#options = options;
    this.#api = new URL(options.url);
    this.#api.pathname = this.#api.pathname.replace(/\/?$/, '/v1/');
  }

  /** What this client's token may do. */
  session({ signal }: Abortable = {}): Promise<Session> {
    return this.#json('session', { signal });
  }

  device({ signal }: Abortable = {}): Promise<DeviceInfo> {
    return this.#json('device', { signal });
  }

  async methods({ signal }: Abortable = {}): Promise<MethodInfo[]> {
    return (await this.#json<{ items: MethodInfo[] }>('methods', { signal })).items;
  }

  async effects({ signal }: Abortable = {}): Promise<EffectInfo[]> {
    return (await this.#json<{ effects: EffectInfo[] }>('methods', { signal })).effects;
  }

  /** The built-in scenes and the uploaded ones. */
  async scenes(options: Abortable = {}): Promise<SceneInfo[]> {
    const scenes: SceneInfo[] = [];
    for await (const scene of itemsOf<SceneInfo>(this.#sender, 'scenes', options))
      scenes.push(scene);
    return scenes;
  }

  scene(id: string, { signal }: Abortable = {}): Promise<SceneInfo> {
    return this.#json(scenePath(id), { signal });
  }

  /** All of a scene's parts, or those that the glob `match` takes by their name or an ancestor's. */
  async parts(
    id: string,
    { match, signal }: Abortable & { match?: string } = {},
  ): Promise<PartInfo[]> {
    const path = `${scenePath(id)}/parts${match ? `?${new URLSearchParams({ match })}` : ''}`;
    const parts: PartInfo[] = [];
    for await (const part of itemsOf<PartInfo>(this.#sender, path, { signal })) parts.push(part);
    return parts;
  }

  /** Those who render the frames of jobs: the server itself, its workers, or both. */
  async workers({ signal }: Abortable = {}): Promise<WorkerInfo[]> {
    return (await this.#json<{ items: WorkerInfo[] }>('workers', { signal })).items;
  }

  /** Uploads one model: a single file, a zip, or a model with its side files. */
  upload(files: UploadFile | UploadFile[], options: UploadOptions = {}): Promise<SceneInfo> {
    const { query, body } = encodeUpload([files].flat());
    const { onProgress, onReading, signal } = options;
    const token = onReading && newProgressToken();
    if (token) query.set('progress', token);
    const stop = onReading && followReading(() => this.#json(`uploads/${token}`), onReading);
    const path = `scenes?${query}`.replace(/\?$/, '');
    return this.#json<SceneInfo>(path, { method: 'POST', body, onProgress, signal }).finally(stop);
  }

  async deleteScene(id: string, { signal }: Abortable = {}): Promise<void> {
    await this.#send(scenePath(id), { method: 'DELETE', signal });
  }

  async render(request: RenderRequest, { signal }: Abortable = {}): Promise<RenderedImage> {
    const { image, stats } = await this.#json<RenderResponse>('render', {
      ...postJson(request),
      signal,
    });
    return { image: fromBase64(image), stats };
  }

  /** Renders a model in one call, and leaves nothing on the server. */
  async renderFiles(
    files: UploadFile | UploadFile[],
    request: Omit<RenderRequest, 'scene'> = {},
    { onProgress, signal }: SendOptions = {},
  ): Promise<RenderedImage & { warnings: string[] }> {
    const body = formOf([files].flat(), { request: JSON.stringify(request) });
    const answer = await this.#json<RenderResponse & { warnings: string[] }>('render', {
      method: 'POST',
      body,
      onProgress,
      signal,
    });
    return { ...answer, image: fromBase64(answer.image) };
  }

  /**
   * A URL for an `<img>`, which shows a request's image, or the `image` or `errorImage` of a job's
   * frame, without the token. It expires after `expiresIn` seconds, by default an hour.
   */
  async link(
    image: RenderRequest | string,
    { expiresIn, signal }: Abortable & { expiresIn?: number } = {},
  ): Promise<Link> {
    const path = typeof image === 'string' ? image : renderPath(image);
    const link = await this.#json<Link>('links', { ...postJson({ path, expiresIn }), signal });
    return { ...link, url: new URL(`..${link.url}`, this.#api).href };
  }

  /** The layers of one pixel of a render request's exact image, nearest first. */
  pixel(request: PixelRequest, { signal }: Abortable = {}): Promise<PixelResult> {
    return this.#json('pixel', { ...postJson(request), signal });
  }

  /** Simulates depth culling. */
  depthSim(request: DepthSimRequest, { signal }: Abortable = {}): Promise<DepthSimResult> {
    return this.#json('depth-sim', { ...postJson(request), signal });
  }

  /** Opens a stream of frames; ask for the first with its `view()`. Aborting `signal` closes it. */
  stream(handlers: StreamHandlers, { signal }: Abortable = {}): ViewStream {
    signal?.throwIfAborted();
    const { token, WebSocket: Socket = PlatformWebSocket } = this.#options;
    if (!Socket) {
      throw new Error('There is no global WebSocket here: pass one as the option `WebSocket`.');
    }
    const url = new URL('stream', this.#api).href.replace(/^http/, 'ws');
    // Browsers cannot set headers on a WebSocket, so the token travels as a subprotocol.
    const protocols = token ? ['pellucid', `bearer.${base64Url(token)}`] : [];
    const stream = new ViewStream(() => new Socket(url, protocols) as WebSocket, handlers);
    signal?.addEventListener('abort', () => stream.close(), { once: true });
    return stream;
  }

  #json<Answer>(path: string, request: HttpRequest = {}): Promise<Answer> {
    return readJson(this.#send(path, request), request.signal);
  }

  #send(path: string, request: HttpRequest): Promise<Response> {
    const headers: Record<string, string> = { accept: 'application/json', ...request.headers };
    if (this.#options.token) headers.authorization = `Bearer ${this.#options.token}`;
    return send(new URL(path, this.#api), { ...request, headers });
  }
}

function renderPath(request: RenderRequest): string {
  const fields = Object.entries(request)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]);
  return `/v1/render?${new URLSearchParams(fields)}`;
}

function scenePath(id: string): string {
  return `scenes/${encodeURIComponent(id)}`;
}

const fromBase64 = (text: string) => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));

function base64Url(text: string): string {
  const base64 = btoa(String.fromCharCode(...new TextEncoder().encode(text)));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
