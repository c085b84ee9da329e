import type { GLTF } from '@gltf-transform/core';
import { z } from 'zod';
import { invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';

const size = z.int().min(0);
const name = z.string().optional();
const vector = (length: number) => z.array(z.number()).length(length).optional();
const factor = z.number().optional();
const list = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(z.object(shape)).optional();
const some = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape).partial().optional();

/** Makes the schema of an index into one of the file's top-level arrays. */
type Ref = (array: string) => z.ZodNumber;

function dataSchema(ref: Ref) {
  const slice = { buffer: ref('buffers'), byteOffset: size.optional(), byteLength: size };
  const meshopt = z.object({ ...slice, count: size, byteStride: size.min(1).max(256) });
  const inView = { bufferView: ref('bufferViews'), byteOffset: size.optional() };
  return {
    buffers: list({ uri: name }),
    bufferViews: list({
      ...slice,
      byteStride: size.optional(),
      extensions: some({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt }),
    }),
    accessors: list({
      ...inView,
      bufferView: inView.bufferView.optional(),
      componentType: z.literal([5120, 5121, 5122, 5123, 5125, 5126]),
      type: z.enum(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
      count: size,
      sparse: z
        .object({
          count: size,
          indices: z.object({ ...inView, componentType: z.literal([5121, 5123, 5125]) }),
          values: z.object(inView),
        })
        .optional(),
    }),
  };
}

function materialSchema(ref: Ref) {
  const transform = { offset: vector(2), scale: vector(2), rotation: factor, texCoord: size };
  const texture = z.object({
    index: ref('textures'),
    texCoord: size.optional(),
    extensions: some({ KHR_texture_transform: some(transform) }),
  });
  const source = some({ source: ref('images') });
  return {
    images: list({ name, uri: name, bufferView: ref('bufferViews').optional() }),
    textures: list({
      source: ref('images').optional(),
      sampler: ref('samplers').optional(),
      extensions: some({ EXT_texture_webp: source, KHR_texture_basisu: source }),
    }),
    materials: list({
      pbrMetallicRoughness: some({
        baseColorFactor: vector(4),
        baseColorTexture: texture,
        metallicFactor: factor,
        roughnessFactor: factor,
        metallicRoughnessTexture: texture,
      }),
      normalTexture: texture.extend({ scale: factor }).optional(),
      occlusionTexture: texture.extend({ strength: factor }).optional(),
      emissiveFactor: vector(3),
      emissiveTexture: texture.optional(),
      alphaMode: z.enum(['OPAQUE', 'MASK', 'BLEND']).optional(),
      alphaCutoff: factor,
      doubleSided: z.boolean().optional(),
      extensions: some({
        KHR_materials_emissive_strength: some({ emissiveStrength: factor }),
        KHR_materials_transmission: some({
          transmissionFactor: factor,
          transmissionTexture: texture,
        }),
        KHR_materials_ior: some({ ior: factor }),
        KHR_materials_specular: some({
          specularFactor: factor,
          specularTexture: texture,
          specularColorFactor: vector(3),
          specularColorTexture: texture,
        }),
        KHR_materials_sheen: some({
          sheenColorFactor: vector(3),
          sheenColorTexture: texture,
          sheenRoughnessTexture: texture,
        }),
        KHR_materials_clearcoat: some({
          clearcoatFactor: factor,
          clearcoatTexture: texture,
          clearcoatRoughnessFactor: factor,
          clearcoatRoughnessTexture: texture,
          clearcoatNormalTexture: texture,
        }),
        KHR_materials_pbrSpecularGlossiness: some({
          diffuseFactor: vector(4),
          diffuseTexture: texture,
          specularFactor: vector(3),
          glossinessFactor: factor,
          specularGlossinessTexture: texture,
        }),
        KHR_materials_volume: some({
          thicknessFactor: factor,
          attenuationDistance: factor.nullable(),
          attenuationColor: vector(3),
          thicknessTexture: texture,
        }),
      }),
    }),
  };
}

function sceneSchema(ref: Ref) {
  const attributes = z.record(z.string(), ref('accessors'));
  const weights = z.array(z.number()).optional();
  const nodes = z.array(ref('nodes'));
  const draco = z.object({
    bufferView: ref('bufferViews'),
    attributes: z.record(z.string(), size),
  });
  const primitive = z.object({
    attributes,
    indices: ref('accessors').optional(),
    material: ref('materials').optional(),
    mode: size.max(6).optional(),
    targets: z.array(attributes).optional(),
    extensions: some({ KHR_draco_mesh_compression: draco }),
  });
  return {
    meshes: list({ name, weights, primitives: z.array(primitive) }),
    skins: list({ joints: nodes.min(1), inverseBindMatrices: ref('accessors').optional() }),
    nodes: list({
      name,
      weights,
      children: nodes.optional(),
      mesh: ref('meshes').optional(),
      skin: ref('skins').optional(),
      matrix: vector(16),
      translation: vector(3),
      rotation: vector(4),
      scale: vector(3),
      extensions: some({ EXT_mesh_gpu_instancing: z.object({ attributes }) }),
    }),
    scenes: list({ nodes: nodes.optional() }),
    scene: ref('scenes').optional(),
  };
}

const versionSchema = z.looseObject({
  asset: z.object({ version: z.coerce.string(), minVersion: z.coerce.string().optional() }),
});

/**
 * Checks the types and the references of all that is drawn. The glTF library does neither, and
 * takes a dangling reference for an absent one.
 */
export function checkStructure(file: ModelFile, json: unknown): GLTF.IGLTF {
  const root = versionSchema.safeParse(json).data;
  if (!root) throw invalidModel(file, 'the JSON has no "asset.version", so it is not glTF 2.0');
  if (!/^2(\.\d+)?$/.test(root.asset.version)) {
    const cause = `glTF version ${quote(root.asset.version)} is not read; export glTF 2.0`;
    throw invalidModel(file, cause);
  }
  const { minVersion = '2.0' } = root.asset;
  if (Number.parseFloat(minVersion) > 2) {
    const cause = `it needs a reader of glTF ${quote(minVersion)}; export glTF 2.0`;
    throw invalidModel(file, cause, 'asset.minVersion');
  }
  const ref: Ref = (array) => {
    const length = Array.isArray(root[array]) ? root[array].length : 0;
    return size.lt(length, {
      error: ({ input }) => `it refers to ${array}[${input}], but there are ${length}`,
    });
  };
  const names = z.array(z.string()).optional();
  const { error } = z
    .object({
      extensionsUsed: names,
      extensionsRequired: names,
      ...dataSchema(ref),
      ...materialSchema(ref),
      ...sceneSchema(ref),
    })
    .safeParse(json);
  if (error)
    throw invalidModel(file, error.issues[0].message, z.core.toDotPath(error.issues[0].path));
  return json as GLTF.IGLTF;
}
