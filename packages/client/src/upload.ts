import type { ImportProgress } from '@pellucid/core/protocol';
import type { Abortable } from './transport.ts';

/** A model, or a side file under the relative path by which the model names it. */
export interface UploadFile {
  name: string;
  data: Blob | Uint8Array<ArrayBuffer>;
}

export interface SendOptions extends Abortable {
  /** Told the share that has been sent, from 0 to 1. Only browsers report it. */
  onProgress?: (share: number) => void;
}

export interface UploadOptions extends SendOptions {
  /** Told twice a second how far the server has come in reading the model. */
  onReading?: (progress: ImportProgress) => void;
}

const READING_EVERY_MS = 500;

/** Not `randomUUID`, which a page on plain HTTP does not have. */
export const newProgressToken = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Asks for progress until the result is called. A question that fails costs only its answer. */
export function followReading(
  ask: () => Promise<ImportProgress>,
  onReading: NonNullable<UploadOptions['onReading']>,
): () => void {
  let ended = false;
  const poll = async () => {
    const progress = await ask().catch(() => undefined);
    if (ended) return;
    timer = setTimeout(poll, READING_EVERY_MS);
    if (progress) onReading(progress);
  };
  let timer = setTimeout(poll, READING_EVERY_MS);
  return () => {
    ended = true;
    clearTimeout(timer);
  };
}

/** One file travels as the body itself, named in the query; several as a multipart form. */
export function encodeUpload(files: UploadFile[]): {
  query: URLSearchParams;
  body: Blob | FormData;
} {
  if (files.length === 1) {
    const [{ name, data }] = files;
    const body = new Blob([data], { type: 'application/octet-stream' });
    return { query: new URLSearchParams({ name }), body };
  }
  return { query: new URLSearchParams(), body: formOf(files) };
}

/** The fields come first, so that the server can refuse them before the files have been sent. */
export function formOf(files: UploadFile[], fields: Record<string, string> = {}): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  for (const { name, data } of files) form.append('file', new Blob([data]), name);
  return form;
}
