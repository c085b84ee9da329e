import { expect, test } from 'vitest';
import { sideFilesOf } from '../index.ts';
import { atCorners, cornersOf, fileOf, load, near, pathsOf, rawImage } from '../testing/load.ts';
import { DAE_CORNERS, dae, daeSource } from '../testing/mesh-samples.ts';
import { TRIANGLE_CORNERS } from '../testing/samples.ts';

const loadDae = (options, files) => load({ 'a.dae': dae(options), ...files });
const SHAPE = '<instance_geometry url="#shape"/>';
const SQUARE = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];

const withEffect = (shader, { parameters = '', images = '' } = {}) => ({
  libraries: `<library_images>${images}</library_images>
<library_effects><effect id="e"><profile_COMMON>${parameters}<technique><phong>${shader}</phong></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>`,
  nodes:
    '<node><instance_geometry url="#shape"><bind_material><technique_common><instance_material symbol="paint" target="#m"/></technique_common></bind_material></instance_geometry></node>',
});

test('places nodes as instances, in the unit and axes of the file', async () => {
  const scene = await loadDae({
    asset: '<unit meter="0.0254"/><up_axis>Z_UP</up_axis>',
    libraries: `<library_nodes><node id="w" name="wheel">${SHAPE}</node></library_nodes>`,
    nodes: `<node name="left"><translate>0 0 5</translate><rotate>0 0 1 90</rotate><scale>2 1 1</scale><instance_node url="#w"/></node>
<node id="right"><matrix>1 0 0 3 0 1 0 0 0 0 1 0 0 0 0 1</matrix><instance_node url="#w"/></node>`,
  });
  expect(cornersOf(scene)).toBe('0,0,5 0,2,5 -1,0,5 3,0,0 4,0,0 3,1,0');
  expect([pathsOf(scene), scene.meshes.length]).toEqual([['left/wheel', 'right/wheel'], 1]);
  expect(scene).toMatchObject({ unit: 'inch', up: 'z', warnings: [] });
});

test.each([
  ['polylist', '<vcount>4</vcount><p>0 1 2 3</p>', '0,0,0 1,0,0 1,1,0 0,0,0 1,1,0 0,1,0'],
  ['polygons', '<p>0 1 3</p><p>1 2 3</p>', `${TRIANGLE_CORNERS} 1,0,0 1,1,0 0,1,0`],
  ['trifans', '<p>0 1 2 3</p>', '0,0,0 1,0,0 1,1,0 0,0,0 1,1,0 0,1,0'],
  ['tristrips', '<p>0 1 3 2</p>', `${TRIANGLE_CORNERS} 0,1,0 1,0,0 1,1,0`],
])('reads <%s>', async (kind, lists, corners) => {
  const faces = `<${kind}>${DAE_CORNERS}${lists}</${kind}>`;
  expect(cornersOf(await loadDae({ points: SQUARE, faces }))).toBe(corners);
});

test('reads decimal commas', async () => {
  const scene = await loadDae({ points: SQUARE.map((value) => `${value},5`) });
  expect(scene.bounds).toEqual({ min: [0.5, 0.5, 0.5], max: [1.5, 1.5, 0.5] });
});

const transparent = (mode, color, factor) =>
  `<transparent opaque="${mode}"><color>${color}</color></transparent><transparency><float>${factor}</float></transparency>`;

test.each([
  ['', 1],
  [transparent('A_ONE', '0 0 0 0.5', 0.5), 0.25],
  [transparent('A_ZERO', '0 0 0 0.25', 1), 0.75],
  [transparent('RGB_ZERO', '0.8 0.8 0.8 1', 1), 0.2],
  [transparent('RGB_ZERO', '0 0 0 1', 1), 1],
  [transparent('A_ONE', '1 1 1 1', 0), 1],
  ['<transparency><float>0.4</float></transparency>', 0.4],
])('finds the opacity of effect %#', async (slots, alpha) => {
  const { parts } = await loadDae(
    withEffect(`<diffuse><color>1 0.5 0 1</color></diffuse>${slots}`),
  );
  expect(parts[0].material).toMatchObject({
    color: near([1, 0.214, 0, alpha]),
    alphaMode: alpha < 1 ? 'blend' : 'opaque',
  });
});

test("takes Blender's colours as linear", async () => {
  const asset = '<contributor><authoring_tool>Blender 3.6</authoring_tool></contributor>';
  const { parts } = await loadDae({
    asset,
    ...withEffect('<diffuse><color>1 0.5 0 0.5</color></diffuse>'),
  });
  expect(parts[0].material.color).toEqual([1, 0.5, 0, 0.5]);
});

test('maps a texture, with UVs and normals that are indexed apart', async () => {
  const options = {
    ...withEffect('<diffuse><texture texture="sampler"/></diffuse>', {
      images: '<image id="i"><init_from>file:///C:/my%20wood.png</init_from></image>',
      parameters:
        '<newparam sid="surface"><surface><init_from>i</init_from></surface></newparam><newparam sid="sampler"><sampler2D><source>surface</source><wrap_s>CLAMP</wrap_s></sampler2D></newparam>',
    }),
    faces: `${daeSource('uv', 3, [0, 0, 9, 0.25, 1, 9])}${daeSource('n', 3, [0, 3, 4])}
<triangles material="paint">${DAE_CORNERS}<input semantic="TEXCOORD" source="#uv" offset="2"/><input semantic="NORMAL" source="#n" offset="1"/><p>0 0 1 1 0 0 2 0 0</p></triangles>`,
  };
  const scene = await loadDae(options, { 'my wood.png': rawImage(1, 2, 3, 255) });
  expect(scene.parts[0].material.colorTexture).toMatchObject({
    wrapU: 'clamp-to-edge',
    wrapV: 'repeat',
  });
  expect(atCorners(scene, 'uvs', 4).slice(0, 2)).toEqual([
    [0.25, 0, 0, 0],
    [0, 1, 0, 0],
  ]);
  expect(atCorners(scene, 'normals', 3)[0]).toEqual([0, 0.6, 0.8]);
  expect(sideFilesOf(fileOf('a.dae', dae(options)))).toContain('my wood.png');
});

test('gives each side of a doubled face its own material', async () => {
  const faces = ['0 1 2', '2 1 0'].map(
    (list) => `<triangles>${DAE_CORNERS}<p>${list}</p></triangles>`,
  );
  const { parts } = await loadDae({ faces: faces.join('') });
  expect(parts.map(({ material }) => material.doubleSided)).toEqual([false, false]);
});

test('draws a skin as it was bound, and warns of all that it skips', async () => {
  const scene = await loadDae({
    libraries:
      '<library_controllers><controller id="c"><skin source="#shape"><bind_shape_matrix>2 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix></skin></controller></library_controllers>',
    faces: `<triangles>${DAE_CORNERS}<p>0 1 2</p></triangles>`,
    nodes: '<node><instance_controller url="#c"/><instance_node url="b.dae#x"/></node>',
  });
  expect(cornersOf(scene)).toBe('0,0,0 2,0,0 0,1,0');
  expect(scene.warnings.join()).toMatch(/skins.*"b.dae#x"/);
});

const doubling = Array.from(
  { length: 40 },
  (_, i) => `<node id="n${i}">${`<instance_node url="#n${i + 1}"/>`.repeat(2)}</node>`,
);

test.each([
  [dae().replace('0 1 2<', '0 1 3<'), /line 10: a face uses POSITION 3, but there are 3/],
  [dae().replace('0 1 2<', '0 1<'), /line 10: its faces need/],
  [dae({ points: ['0,0,0'] }), /line 6: expected a number/],
  [dae({ nodes: '<node><instance_geometry url="#none"/></node>' }), /no <geometry> "#none"/],
  [dae({ nodes: '<node id="n"><instance_node url="#n"/></node>' }), /"n" contains itself/],
  [dae({ nodes: `${doubling.join('')}<node id="n40">${SHAPE}</node>` }), /--max-triangles/],
  [
    dae({ asset: '&secret;' }).replace(
      '<COLLADA',
      `<!DOCTYPE COLLADA [<!ENTITY secret SYSTEM "${import.meta.url}">]>\n<COLLADA`,
    ),
    /line 4: the XML is broken \(undefined entity\)/,
  ],
])('refuses broken file %#', async (text, message) => {
  await expect(load({ 'a.dae': text })).rejects.toThrow(message);
});
