import { expect, test } from 'vitest';
import { atCorners, cornersOf, load, near, pathsOf, rawImage } from '../testing/load.ts';
import { mesh3mf, model3mf, package3mf } from '../testing/mesh-samples.ts';

const load3mf = (model, entries, limits) =>
  load({ 'a.3mf': package3mf(model3mf(model), entries, 6) }, limits);
const shift = (x) => `transform="1 0 0 0 1 0 0 0 1 ${x} 0 0"`;
const components = (...inner) =>
  `<components>${inner.map((own) => `<component ${own}/>`).join('')}</components>`;
const painted = (groups, ...properties) => ({
  resources: `${groups}<object id="1">${mesh3mf(properties.map((own) => `<triangle v1="0" v2="1" v3="2" ${own}/>`).join(''))}</object>`,
});

test('places components as instances, from other parts of the package too', async () => {
  const wheel = model3mf({
    resources: `<object id="1" name="wheel">${mesh3mf()}</object>`,
    build: '',
  });
  const elsewhere = 'objectid="1" q:path="/3D/Objects/a%20Wheel.model"';
  const scene = await load3mf(
    {
      attributes: 'unit="inch"',
      resources: `<object id="1" name="axle">${components(elsewhere, `${elsewhere} ${shift(2)}`)}</object>`,
      build: '<item objectid="1" transform="0 1 0 -1 0 0 0 0 1 0 0 5"/>',
    },
    { '3D/Objects/a wheel.model': wheel },
  );
  expect(cornersOf(scene)).toBe('0,0,5 0,1,5 -1,0,5 0,2,5 0,3,5 -1,2,5');
  expect([pathsOf(scene), scene.meshes.length]).toEqual([['axle/wheel', 'axle/wheel'], 1]);
  expect(scene).toMatchObject({ unit: 'inch', up: 'z', warnings: [] });
});

test('warns of a coordinate that changed after it was packed', async () => {
  const bytes = Buffer.from(package3mf());
  bytes.write('x="7"', bytes.indexOf('x="1"'));
  expect((await load({ 'a.3mf': bytes })).warnings.join()).toMatch(/checksum.*"3D\/main.model"/);
});

const BASES =
  '<basematerials id="2"><base displaycolor="#FF000033"/><base displaycolor="#0000FF00"/></basematerials>';

test.each([
  ['a base material', '', 'pid="2" p1="0"', [1, 0, 0, 0.2]],
  ['an alpha of 0', '', 'pid="2" p1="1"', [0, 0, 1, 1]],
  [
    'a composite',
    '<m:compositematerials id="3" matid="4" matindices="0 1"><m:composite values="3 1"/></m:compositematerials><basematerials id="4"><base displaycolor="#FF0000"/><base displaycolor="#00FF00"/></basematerials>',
    'pid="3" p1="0"',
    [0.75, 0.25, 0, 1],
  ],
  [
    'layers',
    '<m:multiproperties id="3" pids="2 2"><m:multi pindices="1 0"/></m:multiproperties>',
    'pid="3" p1="0"',
    [0.2, 0, 0.8, 1],
  ],
  [
    'a translucent look',
    '<basematerials id="3" m:displaypropertiesid="4"><base displaycolor="#FFFFFF"/></basematerials><m:translucentdisplayproperties id="4"/>',
    'pid="3" p1="0"',
    [1, 1, 1, 0.3],
  ],
])('takes the colour of %s', async (_, groups, properties, color) => {
  const [{ material }] = (await load3mf(painted(BASES + groups, properties))).parts;
  expect(material).toMatchObject({
    color: near(color),
    alphaMode: color[3] < 1 ? 'blend' : 'opaque',
  });
});

test("colours corners apart, and the other triangles by the object's property", async () => {
  const { resources } = painted(BASES, 'p1="1" p2="0" p3="1"', '');
  const scene = await load3mf({
    resources: resources.replace('id="1"', 'id="1" pid="2" pindex="1"'),
  });
  expect(atCorners(scene, 'colors', 4).slice(0, 5).join(' ')).toBe(
    '0,0,1,1 1,0,0,0.2 0,0,1,1 0,0,1,1 0,0,1,1',
  );
});

test('lays a texture over its base colour, and gathers its triangles', async () => {
  const groups = `${BASES}<m:texture2d id="3" path="/3D/t.png" tilestyleu="mirror"/>
<m:texture2dgroup id="4" texid="3"><m:tex2coord u="0.25" v="1"/></m:texture2dgroup>
<m:multiproperties id="5" pids="2 4"><m:multi pindices="1 0"/></m:multiproperties>`;
  const model = painted(groups, 'pid="5" p1="0"', 'pid="2" p1="1"', 'pid="5" p1="0"');
  const scene = await load3mf(model, { '3D/t.png': rawImage(9, 9, 9, 0, 0, 200, 0, 255) });
  expect(scene.parts.map(({ triangleCount }) => triangleCount)).toEqual([2, 1]);
  const { bitmap, wrapU } = scene.parts[0].material.colorTexture;
  expect([wrapU, ...bitmap.data]).toEqual(['mirror-repeat', 0, 0, 255, 255, 0, 200, 0, 255]);
  expect(atCorners(scene, 'uvs', 4)[0]).toEqual([0.25, 0, 0, 0]);
});

test("takes a slicer's names, and leaves out its modifiers", async () => {
  const name = (value) => `<metadata key="name" value="${value}"/>`;
  const settings = `<config><object id="3">${name('boat')}<part id="1">${name('hull')}</part>
<part id="2" subtype="modifier_part">${name('infill')}</part></object></config>`;
  const resources = `<object id="1">${mesh3mf()}</object><object id="2">${mesh3mf()}</object>
<object id="3">${components('objectid="1"', 'objectid="2"')}</object>`;
  const scene = await load3mf(
    { resources, build: '<item objectid="3"/>' },
    { 'Metadata/model_settings.config': settings },
  );
  expect([pathsOf(scene), scene.warnings]).toEqual([
    ['boat/hull'],
    [expect.stringContaining('"infill"')],
  ]);
});

const nested = (levels, ...copies) => ({
  resources: `<object id="0">${mesh3mf()}</object>${Array.from({ length: levels }, (_, i) => `<object id="${i + 1}">${components(...copies.map(() => `objectid="${i}"`))}</object>`).join('')}`,
  build: `<item objectid="${levels}"/>`,
});

test.each([
  [
    painted('', '').resources.replace('v3="2"', 'v3="3"'),
    /a.3mf\/3D\/main.model, line 5: a triangle uses vertex 3/,
  ],
  [painted('', '').resources.replace('x="1"', 'x="1,5"'), /line 4: .*decimal points/],
  [`<object id="1">${components('objectid="2"')}</object>`, /there is no object 2/],
  [`<object id="1">${components('objectid="1"')}</object>`, /contains itself/],
  [
    `<object id="1">${components('objectid="1" p:path="../../package.json"')}</object>`,
    /missing from the 3MF package/,
  ],
])('refuses broken file %#', async (resources, message) => {
  await expect(load3mf({ resources })).rejects.toThrow(message);
});

test('refuses a required extension that it lacks, by name', async () => {
  const attributes = 'xmlns:s="urn:securecontent" requiredextensions="s"';
  await expect(load3mf({ attributes })).rejects.toThrow(/requires "urn:securecontent"/);
});

test.each([
  [nested(40, 1, 2), {}, /--max-triangles/],
  [nested(24, 1, 2), {}, /parts and nodes/],
  [nested(3, 1), { maxNodeDepth: 3 }, /--max-node-depth/],
  [{}, { maxUnzipped: 100 }, /--max-unzipped/],
])('is held to limit %#', async (model, limits, message) => {
  await expect(load3mf(model, {}, limits)).rejects.toThrow(message);
});
