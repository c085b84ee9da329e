import type { GLTF } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMaterialsClearcoat,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMaterialsVolume,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { loadDraco } from '../draco/decoder.ts';
import type { LoadContext } from '../load-context.ts';
import { invalidModel, quoteSome } from '../messages.ts';
import type { ModelFile } from '../source.ts';

export const LIBRARY_EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMaterialsClearcoat,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMaterialsVolume,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
];

/** These only name another image for a texture. One that cannot be decoded gets its own warning. */
const IMAGE_EXTENSIONS = ['EXT_texture_webp', 'KHR_texture_basisu'];

const LIBRARY_NAMES: string[] = LIBRARY_EXTENSIONS.map(({ EXTENSION_NAME }) => EXTENSION_NAME);
const KNOWN = new Set([...LIBRARY_NAMES, ...IMAGE_EXTENSIONS, 'KHR_meshopt_compression']);

/** Extensions that move no vertex: of lights, materials, images, metadata, motion and sound. */
const HARMLESS =
  /^(KHR|EXT|MSFT|ADOBE)_(lights_|materials_|texture_|xmp|animation_|audio|interactivity|physics_|node_(hover|select)ability)/;

/**
 * Refuses a required extension that we lack and that may shape the model, warns of the others that
 * we lack, and rewrites `json` so that it needs only `LIBRARY_EXTENSIONS`.
 */
export function settleExtensions(file: ModelFile, json: GLTF.IGLTF, context: LoadContext): void {
  const unknown = (names: string[] = []) => names.filter((name) => !KNOWN.has(name));
  const required = unknown(json.extensionsRequired);
  const lacking = required.filter((name) => !HARMLESS.test(name));
  if (lacking.length > 0) {
    const cause = `it requires ${quoteSome(lacking)}, which Pellucid lacks`;
    throw invalidModel(file, `${cause}; export it without that`);
  }
  for (const name of [...unknown(json.extensionsUsed), ...required]) {
    context.warnOf(name, 'glTF extensions are skipped');
  }
  // Some exporters use an extension without listing it, so the library is told to look for all.
  json.extensionsUsed = LIBRARY_NAMES.filter((name) => name !== DRACO || usesDraco(json));
  json.extensionsRequired = [];
  for (const { extensions } of json.bufferViews ?? []) {
    // The two have the same fields, and one decoder reads both.
    if (extensions) extensions.EXT_meshopt_compression ??= extensions.KHR_meshopt_compression;
  }
  for (const texture of json.textures ?? []) {
    for (const name of IMAGE_EXTENSIONS) {
      texture.source ??= (texture.extensions?.[name] as GLTF.ITexture | undefined)?.source;
    }
  }
}

const DRACO = KHRDracoMeshCompression.EXTENSION_NAME;

function usesDraco({ meshes = [] }: GLTF.IGLTF): boolean {
  return meshes.some(({ primitives }) => primitives.some(({ extensions }) => extensions?.[DRACO]));
}

/** The WebAssembly decoders that a settled file needs, under the library's names for them. */
export async function loadDecoders(json: GLTF.IGLTF): Promise<Record<string, unknown>> {
  const decoders: Record<string, unknown> = {};
  if (usesDraco(json)) decoders['draco3d.decoder'] = await loadDraco();
  if (json.bufferViews?.some(({ extensions }) => extensions?.EXT_meshopt_compression)) {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    decoders['meshopt.decoder'] = MeshoptDecoder;
  }
  return decoders;
}
