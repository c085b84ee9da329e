/// <reference path="./assimpjs.d.ts" />
import type { GLTF } from '@gltf-transform/core';
import type { Mesh } from '../../scene/build-scene.ts';
import { openContainer } from '../gltf/container.ts';
import { readContainer } from '../gltf/gltf.ts';
import { byLibrary, quiet } from '../libraries.ts';
import type { LoadContext } from '../load-context.ts';
import { isSeeThrough } from '../mesh/colors.ts';
import { invalidModel } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import { METRES } from '../units.ts';
import { surveyFbx } from './survey.ts';

const OLDEST_VERSION = 7100;
const AXES = ['x', 'y', 'z'];

/** A fresh module for each file: its heap never shrinks, and a broken file can leave it unusable. */
async function toGlb(file: ModelFile, bytes: Uint8Array): Promise<Uint8Array> {
  const assimp = await (await import('assimpjs')).default(quiet());
  return byLibrary(file, 'FBX data', () => {
    // The library sees this one file, in memory, under a name that picks its FBX reader.
    const files = new assimp.FileList();
    files.AddFile('model.fbx', bytes);
    const result = assimp.ConvertFileList(files, 'glb2');
    if (result.IsSuccess()) return result.GetFile(0).GetContent().slice();
    throw invalidModel(
      file,
      'its FBX data is damaged, or has no meshes; export it again, or as glTF',
    );
  });
}

/** Undoes where the library's glTF means something else than the FBX file did. */
function correct(json: GLTF.IGLTF, context: LoadContext): void {
  const { materials = [], meshes = [], nodes = [], scenes = [] } = json;
  json.extensionsUsed = [];
  const names = new Set([...nodes, ...meshes, ...materials].map(({ name }) => name));
  for (const node of nodes) {
    // The library adds to a name that it has used before.
    const written = node.name?.replace(/_node(_\d+)?$/, '');
    if (names.has(written)) node.name = written;
  }
  // The library adds a root of its own.
  for (const scene of scenes) {
    const root = nodes[scene.nodes[0]];
    if (!root?.children || root.mesh !== undefined || root.matrix) continue;
    [scene.nodes, root.children] = [root.children, undefined];
  }
  for (const primitive of meshes.flatMap(({ primitives }) => primitives)) {
    const material = materials[primitive.material ?? -1];
    if (material?.name === 'DefaultMaterial') primitive.material = undefined;
    // A texture takes the place of the colour that it is connected to.
    const pbr = material?.pbrMetallicRoughness;
    if (!pbr?.baseColorTexture) continue;
    pbr.baseColorFactor = [1, 1, 1, pbr.baseColorFactor?.[3] ?? 1];
    delete primitive.attributes.COLOR_0;
  }
  for (const { name = '', pbrMetallicRoughness: pbr } of materials) {
    if (pbr?.baseColorFactor?.[3] === 0)
      context.warnAbout('material', name, 'has no opacity, which makes it invisible');
  }
}

function asFbxMeansIt({ material, ancestors = [], ...mesh }: Mesh): Mesh {
  const alphaMode = isSeeThrough(material.colorTexture?.bitmap) ? 'blend' : material.alphaMode;
  return {
    ...mesh,
    // The library makes a node of each pivot.
    ancestors: ancestors.filter((name) => !name.includes('_$AssimpFbx$_')),
    material: { ...material, alphaMode, doubleSided: true },
  };
}

/** Binary or text FBX, by way of the glTF that Assimp makes of it. */
export async function readFbx(file: ModelFile, context: LoadContext): Promise<Model> {
  const { bytes, version, settings, corners, unpacked } = surveyFbx(file);
  if (version < OLDEST_VERSION) {
    throw invalidModel(file, `FBX version ${version} is not read; export FBX 2011 or later`);
  }
  context.unpack(unpacked);
  context.check('maxTriangles', corners / 3);
  const container = openContainer({ ...file, bytes: await toGlb(file, bytes) });
  correct(container.json, context);
  const meshes = (await readContainer(file, container, context)).map(asFbxMeansIt);
  const axis = AXES[settings.get('UpAxis') ?? 1];
  if (axis === 'x') context.warn('X is up in the file, but is not drawn so');
  const metres = (settings.get('UnitScaleFactor') ?? 1) * METRES.centimetre;
  return {
    meshes,
    metres: metres > 0 && metres < Infinity ? metres : undefined,
    up: axis === 'z' ? 'z' : 'y',
  };
}
