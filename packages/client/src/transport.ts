import { ConnectionError, errorFromResponse } from './errors.ts';
import { patientFetch } from './patient-fetch.ts';

export interface Abortable {
  /** Aborting it rejects the call with its reason, and the server stops working on it. */
  signal?: AbortSignal;
}

export interface HttpRequest extends Abortable {
  method?: 'GET' | 'POST' | 'DELETE';
  headers?: Record<string, string>;
  body?: string | Blob | FormData;
  /** Told the share of the body that has been sent, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Sends a request to a path under `/v1/`. */
export type Send = (path: string, request?: HttpRequest) => Promise<Response>;

export function postJson(body: object, otherHeaders: Record<string, string> = {}): HttpRequest {
  const headers = { 'content-type': 'application/json', ...otherHeaders };
  return { method: 'POST', headers, body: JSON.stringify(body) };
}

/** Browsers report an upload's progress only through XMLHttpRequest. */
function fetchWithProgress(url: URL, request: HttpRequest): Promise<Response> {
  return new Promise((resolve, reject) => {
    const { signal } = request;
    signal?.throwIfAborted();
    const xhr = new XMLHttpRequest();
    const abort = () => xhr.abort();
    signal?.addEventListener('abort', abort);
    xhr.onabort = () => reject(signal?.reason);
    xhr.onloadend = () => signal?.removeEventListener('abort', abort);
    xhr.open(request.method ?? 'GET', url);
    for (const [name, value] of Object.entries(request.headers ?? {})) {
      xhr.setRequestHeader(name, value);
    }
    xhr.upload.onprogress = ({ loaded, total }) => request.onProgress?.(loaded / (total || 1));
    xhr.onload = () => {
      const { responseText, status, statusText } = xhr;
      resolve(new Response(responseText || null, { status, statusText }));
    };
    xhr.onerror = () => reject(new Error('The upload was cut off.'));
    xhr.send(request.body);
  });
}

/** Resolves with a successful answer; throws a `ProblemError` or a `ConnectionError`. */
export async function send(url: URL, request: HttpRequest): Promise<Response> {
  const withProgress = request.onProgress && typeof XMLHttpRequest !== 'undefined';
  const answer = withProgress ? fetchWithProgress(url, request) : patientFetch(url, request);
  const response = await answer.catch((cause: unknown) => {
    request.signal?.throwIfAborted();
    throw new ConnectionError(url, { cause });
  });
  if (!response.ok) throw await errorFromResponse(response);
  return response;
}

/** An answer that breaks off is a `ConnectionError` too. */
export async function readJson<Answer>(
  answer: Promise<Response>,
  signal?: AbortSignal,
): Promise<Answer> {
  const response = await answer;
  const text = await response.text().catch((cause: unknown) => {
    signal?.throwIfAborted();
    throw new ConnectionError(new URL(response.url), { cause });
  });
  return JSON.parse(text);
}

/** The server's own paths know nothing of a prefix that a proxy adds. */
export const withinApi = (path: string) => path.replace(/^\/v1\//, '');

/** The items of a list, whose pages are fetched as they are needed. */
export async function* itemsOf<Item>(
  send: Send,
  first: string,
  { signal }: Abortable,
): AsyncGenerator<Item> {
  for (let path: string | undefined = first; path; ) {
    const page: { items: Item[]; next?: string | null } = await readJson(
      send(path, { signal }),
      signal,
    );
    yield* page.items;
    path = page.next ? withinApi(page.next) : undefined;
  }
}
