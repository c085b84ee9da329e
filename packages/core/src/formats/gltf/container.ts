import type { GLTF } from '@gltf-transform/core';
import { jsonFaultIn, messageOf } from '../../protocol/index.ts';
import { invalidModel } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { decodeText, wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';
import { checkStructure } from './structure.ts';

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export interface Container {
  /** Its references are in range, and its values are of the right types. */
  json: GLTF.IGLTF;
  /** A GLB file's binary chunk. */
  binary?: Uint8Array;
}

/** The first chunk of each type. */
function readChunks(file: ModelFile, view: DataView): Map<number, Uint8Array> {
  const { bytes } = file;
  const cutShort = (what: string) =>
    invalidModel(file, `the file ends inside ${what}; is it cut short?`, `byte ${bytes.length}`);
  if (bytes.length < HEADER_BYTES) throw cutShort('the GLB header');
  const version = view.getUint32(4, true);
  if (version !== 2)
    throw invalidModel(file, `GLB version ${version} is not read; export glTF 2.0`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw cutShort(`the ${length} bytes that the GLB header declares`);
  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length; ) {
    const start = at + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(at, true);
    if (end > bytes.length) throw cutShort(`the chunk that starts at byte ${at}`);
    const type = view.getUint32(at + 4, true);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, end));
    at = end;
  }
  return chunks;
}

function parseJson(file: ModelFile, bytes: Uint8Array): GLTF.IGLTF {
  const text = decodeText(wholeText(bytes));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const cause = `the JSON is broken (${message.replace(/\s+/g, ' ')})`;
    const at = jsonFaultIn(text, message);
    if (at === undefined) throw invalidModel(file, cause);
    const before = new TextEncoder().encode(text.slice(0, at));
    throw new Scanner(file, before).error(cause, before.length);
  }
  return checkStructure(file, json);
}

/** Opens a .glb or .gltf file. */
export function openContainer(file: ModelFile): Container {
  const { bytes } = file;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC)
    return { json: parseJson(file, bytes) };
  const chunks = readChunks(file, view);
  const text = chunks.get(JSON_CHUNK);
  if (!text) throw invalidModel(file, 'the GLB file has no JSON chunk', `byte ${HEADER_BYTES}`);
  return { json: parseJson(file, text), binary: chunks.get(BINARY_CHUNK) };
}

export const isDataUri = (uri: string) => /^data:/i.test(uri);

/** The file names that a URI may mean: percent-decoded as it should be, or as it is written. */
export function namesOfUri(uri: string): string[] {
  try {
    return [decodeURIComponent(uri), uri];
  } catch {
    return [uri];
  }
}

export function gltfSideFiles(file: ModelFile): string[] {
  const { buffers = [], images = [] } = openContainer(file).json;
  return [...buffers, ...images].flatMap(({ uri }) =>
    uri && !isDataUri(uri) ? namesOfUri(uri) : [],
  );
}
