import { expect, test } from 'vitest';
import { describeScene } from '../../scene/describe.ts';
import { BARE_COLOR } from '../../scene/scene.ts';
import { baseOf, physicalTraitsOf } from '../../scene/shading.ts';
import { atCorners, load, rawImage } from '../testing/load.ts';
import { gltf } from '../testing/samples.ts';

async function loadMaterial(source, { image = rawImage(1, 2, 3, 4), ...options } = {}) {
  const json = gltf({
    data: [
      ['VEC2', [0, 0, 1, 0, 0, 1]],
      ['VEC2', [5, 5, 6, 5, 5, 6]],
      ['VEC3', [255, 51, 0, 0, 0, 0, 0, 0, 0], 'Uint8', { normalized: true }],
    ],
    primitive: { material: 0, attributes: { TEXCOORD_0: 1, TEXCOORD_1: 2 } },
    materials: [source],
    images: [{ uri: 'a.png' }],
    samplers: [{ wrapS: 33071, wrapT: 33648, magFilter: 9728 }],
    textures: [{ source: 0, sampler: 0 }, { extensions: { EXT_texture_webp: { source: 0 } } }],
    ...options,
  });
  const scene = await load({ 'a.gltf': JSON.stringify(json), ...(image && { 'a.png': image }) });
  return { scene, material: scene.parts[0].material };
}

const transform = { offset: [10, 20], rotation: Math.PI / 2, scale: [2, 3] };
const TEXTURED = {
  pbrMetallicRoughness: {
    baseColorTexture: { index: 0, extensions: { KHR_texture_transform: transform } },
  },
  emissiveFactor: [1, 1, 1],
  emissiveTexture: { index: 1, texCoord: 1 },
};

test('a primitive with no material is bare and single-sided, or shows its colours', async () => {
  const bare = await loadMaterial({}, { primitive: {} });
  expect(bare.material).toMatchObject({ color: BARE_COLOR, doubleSided: false });
  const { scene, material } = await loadMaterial({}, { primitive: { attributes: { COLOR_0: 3 } } });
  expect(material.color).toEqual([1, 1, 1, 1]);
  expect(atCorners(scene, 'colors', 4)[0]).toEqual([1, 0.2, 0, 1]);
});

test.each([
  [{}, { color: [1, 1, 1, 1], alphaMode: 'opaque', doubleSided: false, unlit: false }],
  [
    { alphaMode: 'MASK', alphaCutoff: 0.2 },
    { alphaMode: 'mask', alphaCutoff: 0.2 },
  ],
  [
    {
      alphaMode: 'BLEND',
      doubleSided: true,
      pbrMetallicRoughness: { baseColorFactor: [0, 1, 0, 0.5] },
    },
    { alphaMode: 'blend', doubleSided: true, color: [0, 1, 0, 0.5] },
  ],
  [
    { emissiveFactor: [1, 0, 0], extensions: { KHR_materials_unlit: {} } },
    { unlit: true, emissive: [0, 0, 0] },
  ],
  [
    {
      emissiveFactor: [1, 0, 0],
      extensions: { KHR_materials_emissive_strength: { emissiveStrength: 3 } },
    },
    { emissive: [3, 0, 0] },
  ],
  [
    { extensions: { KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [0, 0, 1, 1] } } },
    { color: [0, 0, 1, 1] },
  ],
])('reads material %#', async (source, expected) => {
  expect((await loadMaterial(source)).material).toMatchObject(expected);
});

const physicalOf = async (source) => (await loadMaterial(source)).material.physical;

test.each(['OPAQUE', 'MASK', 'BLEND'])('glass keeps the alpha mode %s', async (alphaMode) => {
  const extensions = {
    KHR_materials_transmission: { transmissionFactor: 1 },
    KHR_materials_volume: {
      thicknessFactor: 4,
      attenuationDistance: 2,
      attenuationColor: [1, 0.5, 0],
    },
  };
  const { scene, material } = await loadMaterial({ alphaMode, extensions });
  expect(material).toMatchObject({ alphaMode: alphaMode.toLowerCase(), color: [1, 1, 1, 1] });
  expect(baseOf(material, 'lit')).toMatchObject({
    color: [1, 0.25, 0, 1],
    cover: expect.closeTo(0.3),
  });
  expect(material.physical.volume.absorption.slice(0, 2)).toEqual([0, Math.LN2 / 2]);
  expect(describeScene(scene)).toMatchObject({ transparent: true, shading: 'pbr' });
  expect(scene.warnings.join()).toMatch(/no refraction.*"pbr" shows these in full: "glass"/);
});

test('a volume grows with its node', async () => {
  const extensions = {
    KHR_materials_transmission: { transmissionFactor: 1 },
    KHR_materials_volume: { thicknessFactor: 4 },
  };
  const nodes = [{ mesh: 0, scale: [3, 3, 3] }];
  const { material } = await loadMaterial({ extensions }, { nodes });
  expect(material.physical.volume.thickness).toBeCloseTo(12);
});

test('a plain material asks for no other shading', async () => {
  const { scene } = await loadMaterial({ pbrMetallicRoughness: { metallicFactor: 0 } });
  expect(describeScene(scene)).toMatchObject({ shading: 'lit', warnings: [] });
});

test('reads the index of refraction, specular strength, sheen and clearcoat', async () => {
  const extensions = {
    KHR_materials_ior: { ior: 3 },
    KHR_materials_specular: { specularFactor: 0.5, specularColorFactor: [8, 1, 0] },
    KHR_materials_sheen: { sheenColorFactor: [0, 0, 1] },
    KHR_materials_clearcoat: { clearcoatFactor: 1, clearcoatTexture: { index: 0 } },
  };
  expect(await physicalOf({ extensions })).toMatchObject({
    specular: [0.5, 0.125, 0],
    grazing: 0.5,
    sheen: [0, 0, 1],
    clearcoat: 1 / 255,
  });
});

test('specular-glossiness keeps its own terms for pbr, and a metal its colour elsewhere', async () => {
  const gold = {
    diffuseFactor: [0, 0, 0, 1],
    specularFactor: [1, 0.8, 0.3],
    glossinessFactor: 0.9,
  };
  const { material } = await loadMaterial({
    extensions: { KHR_materials_pbrSpecularGlossiness: gold },
  });
  expect(material.physical).toMatchObject({ metallic: 0, gloss: 0.9, specular: [1, 0.8, 0.3] });
  expect(baseOf(material, 'pbr').color).toEqual([0, 0, 0, 1]);
  expect(baseOf(material, 'lit').color).toEqual([1, 0.8, 0.3, 1]);
  expect(physicalTraitsOf(material)).toEqual(['metal']);
});

test('each map is read at its own coordinates, from two pairs for a vertex', async () => {
  const moved = { index: 0, extensions: { KHR_texture_transform: transform } };
  const { scene, material } = await loadMaterial({
    pbrMetallicRoughness: { baseColorTexture: moved, metallicRoughnessTexture: { index: 0 } },
    emissiveTexture: moved,
    occlusionTexture: { index: 0, texCoord: 1 },
  });
  const { maps, emissiveSet } = material.physical;
  const uvsOf = ({ set, matrix: [a, b, c, d, e, f] }) =>
    atCorners(scene, 'uvs', 4)
      .map((uvs) => uvs.slice(2 * set))
      .flatMap(([u, v]) => [a * u + b * v + c, d * u + e * v + f].map((x) => Math.round(x) + 0));
  expect(uvsOf(maps.surface)).toEqual([0, 0, 1, 0, 0, 1]);
  expect(uvsOf(maps.occlusion)).toEqual([5, 5, 6, 5, 5, 6]);
  expect(emissiveSet).toBe(0);
});

test("bakes each texture's UV set and transform, and shares their image", async () => {
  const { scene, material } = await loadMaterial(TEXTURED);
  expect(atCorners(scene, 'uvs', 4).join(' ')).toBe('10,20,5,5 10,18,6,5 13,20,5,6');
  const { colorTexture, emissiveTexture } = material;
  expect(colorTexture).toMatchObject({
    wrapU: 'clamp-to-edge',
    wrapV: 'mirror-repeat',
    filter: 'nearest',
  });
  expect(emissiveTexture).toMatchObject({ wrapU: 'repeat', filter: 'linear' });
  expect(emissiveTexture.bitmap).toBe(colorTexture.bitmap);
});

test.each([
  [{ image: null }, /"a.png" is skipped: it is missing/],
  [{ image: 'DDS ' }, /"a.png" is skipped: it cannot be decoded/],
  [{ primitive: { material: 0 } }, /"a.png" is skipped: a mesh has no TEXCOORD_0/],
  [{ textures: [{}, {}] }, /"textures\[0\]" is skipped: it is missing/],
])('draws without a texture that it cannot use, case %#', async (options, warning) => {
  const { scene, material } = await loadMaterial(TEXTURED, options);
  expect(material.colorTexture).toBeNull();
  expect(scene.warnings.join()).toMatch(warning);
});

test('a lost emissive texture does not light up the surface', async () => {
  expect((await loadMaterial(TEXTURED, { image: null })).material.emissive).toEqual([0, 0, 0]);
});
