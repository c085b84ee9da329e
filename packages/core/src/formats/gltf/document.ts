import {
  BufferUtils,
  type Document,
  type GLTF,
  type JSONDocument,
  Logger,
  WebIO,
} from '@gltf-transform/core';
import { messageOf } from '../../protocol/index.ts';
import type { LoadContext } from '../load-context.ts';
import { ANIMATIONS, invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { type Container, isDataUri, namesOfUri } from './container.ts';
import { LIBRARY_EXTENSIONS, loadDecoders, settleExtensions } from './extensions.ts';
import { checkExtents, declaredTriangles } from './extents.ts';
import { foldOverlaps } from './overlaps.ts';

function resolve(file: ModelFile, uri: string, context: LoadContext): Uint8Array | undefined {
  if (!isDataUri(uri))
    return namesOfUri(uri).flatMap((name) => context.find(file, name) ?? [])[0]?.bytes;
  if (!uri.includes(',')) throw invalidModel(file, `the data URI ${quote(uri)} has no data`);
  return BufferUtils.createBufferFromDataURI(uri);
}

/** Leaves out what is not drawn, and spells out the defaults that the library gets wrong. */
function tidy(json: GLTF.IGLTF, context: LoadContext): void {
  if (json.animations?.length) context.warn(ANIMATIONS);
  json.animations = undefined;
  json.cameras = undefined;
  json.asset.version = '2.0';
  for (const node of json.nodes ?? []) node.camera = undefined;
  for (const view of json.bufferViews ?? []) view.byteStride ||= undefined;
  const images = json.images ?? [];
  json.images = images;
  json.textures?.forEach((texture, index) => {
    // The library fails on a texture without an image. With an empty one it is merely missing.
    texture.source ??= images.push({ name: `textures[${index}]` }) - 1;
  });
  for (const { sparse } of json.accessors ?? []) {
    if (!sparse) continue;
    sparse.indices.byteOffset ??= 0;
    sparse.values.byteOffset ??= 0;
  }
}

/**
 * Gathers buffers and images under keys of our own, which replace their URIs, so that the library
 * has nothing left to look for. An image keeps its file's name as its own.
 */
function gatherResources(file: ModelFile, { json, binary }: Container, context: LoadContext) {
  const { buffers = [], images = [] } = json;
  const contents = buffers.map(({ uri }) => (uri ? resolve(file, uri, context) : binary));
  checkExtents(file, json, (index) => {
    const { uri } = buffers[index];
    if (contents[index]) return contents[index];
    const cause = uri ? `${quote(uri)} is missing; supply it with the model` : 'it has no data';
    throw invalidModel(file, cause, `buffers[${index}]`);
  });
  const resources: Record<string, Uint8Array | undefined> = {};
  buffers.forEach((buffer, index) => {
    buffer.uri = `buffers/${index}`;
    resources[buffer.uri] = contents[index];
  });
  images.forEach((image, index) => {
    const { uri } = image;
    image.name = uri && !isDataUri(uri) ? namesOfUri(uri)[0] : image.name || `images[${index}]`;
    image.uri = `images/${index}`;
    resources[image.uri] = uri ? resolve(file, uri, context) : undefined;
  });
  return resources as JSONDocument['resources'];
}

/** Checks a container and decodes its data. Changes its JSON, but not the order of anything in it. */
export async function readDocument(
  file: ModelFile,
  container: Container,
  context: LoadContext,
): Promise<Document> {
  const { json } = container;
  settleExtensions(file, json, context);
  tidy(json, context);
  const resources = gatherResources(file, container, context);
  context.check('maxTriangles', declaredTriangles(json));
  // `readJSON` reads only from `resources`: it never fetches.
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions(LIBRARY_EXTENSIONS)
    .registerDependencies(await loadDecoders(json));
  const share = foldOverlaps(json);
  try {
    const document = await io.readJSON({ json, resources });
    share(document);
    return document;
  } catch (error) {
    throw invalidModel(file, `its data cannot be decoded (${messageOf(error)})`);
  }
}
