import type { Readable } from 'node:stream';
import { messageOf, PellucidError } from '@pellucid/core/protocol';
import type { FastifyRequest } from 'fastify';
import { systemCode } from '../errors.ts';
import { decodeJson } from '../json.ts';
import { flagOf, overLimit } from '../limits.ts';
import type { IncomingFile, Upload } from '../store/receive-files.ts';

const MAX_FORM_FILES = 1000;

/** The file name of a body that was sent without `?name=`. */
const UNNAMED = 'upload';

/** Whatever goes wrong in reading a request is the sender's to mend. */
function unreadable(error: unknown): PellucidError {
  if (error instanceof PellucidError) return error;
  if (systemCode(error) === 'FST_PARTS_LIMIT') {
    return new PellucidError('too-large', `a form holds ${MAX_FORM_FILES} files at most; zip them`);
  }
  return new PellucidError('invalid-request', `cannot read the upload: ${messageOf(error)}`);
}

/** Leaves the stream open if the reader stops early, so that a refusal can still be sent. */
async function* chunksOf(stream: Readable): AsyncGenerator<Uint8Array> {
  try {
    yield* stream.iterator({ destroyOnReturn: false });
  } catch (error) {
    throw unreadable(error);
  }
}

/** A form's one field that is not a model's file. */
export interface JsonField {
  name: string;
  maxBytes: number;
  take(value: unknown): void;
}

async function readField(content: AsyncIterable<Uint8Array>, { name, maxBytes }: JsonField) {
  const subject = `form field "${name}"`;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of content) {
    size += chunk.length;
    if (size > maxBytes) throw overLimit(subject, maxBytes, flagOf('maxMessage'));
    chunks.push(chunk);
  }
  return decodeJson(Buffer.concat(chunks), subject);
}

async function* formFiles(request: FastifyRequest, json?: JsonField): AsyncGenerator<IncomingFile> {
  const limits = { fileSize: Infinity, parts: MAX_FORM_FILES + (json ? 1 : 0) };
  // The JSON comes as bytes too, whether it was sent as a field or as a file.
  const isPartAFile = (field?: string, type?: string, fileName?: string) =>
    fileName !== undefined ||
    type === 'application/octet-stream' ||
    (!!json && field === json.name);
  try {
    for await (const part of request.parts({ limits, preservePath: true, isPartAFile })) {
      if (part.type !== 'file') {
        const others = json ? `and JSON as "${json.name}"` : 'and a name as ?name=';
        throw new PellucidError(
          'invalid-request',
          `form field "${part.fieldname}" is not a file; send only files, ${others}`,
        );
      }
      const content = chunksOf(part.file);
      if (json && part.fieldname === json.name) json.take(await readField(content, json));
      else yield { path: (part.filename || part.fieldname).replaceAll('\\', '/'), content };
    }
  } catch (error) {
    throw unreadable(error);
  }
}

/** A request's body as files that have yet to be read: itself, or the parts of its form. */
export function readUpload(request: FastifyRequest, name?: string, json?: JsonField): Upload {
  const files = request.isMultipart()
    ? formFiles(request, json)
    : [{ path: name ?? UNNAMED, content: chunksOf(request.raw) }];
  return { name, files, announcedBytes: Number(request.headers['content-length'] ?? 0) };
}

/** Many clients read no answer until they have sent everything, so the rest is let through. */
export function discardBody({ raw }: FastifyRequest): void {
  raw.unpipe().resume();
}
