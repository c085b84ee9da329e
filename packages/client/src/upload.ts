import type { Abortable } from './transport.ts';

/** A model, or a side file under the relative path by which the model names it. */
export interface UploadFile {
  name: string;
  data: Blob | Uint8Array<ArrayBuffer>;
}

export interface UploadOptions extends Abortable {
  /** Told the share that has been sent, from 0 to 1. Only browsers report it. */
  onProgress?: (share: number) => void;
}

/** One file travels as the body itself, named in the query; several as a multipart form. */
export function encodeUpload(files: UploadFile[]): { query: string; body: Blob | FormData } {
  if (files.length === 1) {
    const [{ name, data }] = files;
    const body = new Blob([data], { type: 'application/octet-stream' });
    return { query: `?${new URLSearchParams({ name })}`, body };
  }
  return { query: '', body: formOf(files) };
}

/** The fields come first, so that the server can refuse them before the files have been sent. */
export function formOf(files: UploadFile[], fields: Record<string, string> = {}): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  for (const { name, data } of files) form.append('file', new Blob([data]), name);
  return form;
}
