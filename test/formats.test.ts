import { readdir, readFile } from 'node:fs/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ifc, step } from '../packages/core/src/formats/testing/cad-samples.ts';
import { binaryFbx, package3mf } from '../packages/core/src/formats/testing/mesh-samples.ts';
import { imageOf, near, postRender, upload } from './testing/http.ts';
import { formOf } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const dist = new URL('../dist/', import.meta.url);
const LIBRARIES = ['occt-import-js', 'web-ifc', 'assimpjs', 'draco3d'];

let server: TestServer;

beforeAll(async () => {
  server = await startTestServer();
});

afterAll(() => server?.close());

test('a STEP file is drawn in its colour and opacity, with Z up', async () => {
  const glass = step({ name: 'glass', color: [1, 0, 0], transparency: 0.5 });
  const scene = await upload(server, formOf({ 'glass.stp': glass }));
  expect(scene).toMatchObject({
    name: 'glass.stp',
    unit: 'millimetre',
    up: 'z',
    transparent: true,
  });
  const camera = { position: [0.25, -5, 0.25], target: [0.25, 0, 0.25], orthoHeight: 0.2 };
  const request = { scene: scene.id, width: 16, height: 16, shading: 'unlit', camera };
  // Two faces of half opacity leave a quarter of the white behind them.
  expect((await imageOf(postRender(server, request))).centre).toEqual(near([255, 137, 137]));
});

test('models in several formats make one scene', async () => {
  const files = {
    'a.3mf': package3mf(),
    'b.3mf': package3mf(),
    'c.ifc': ifc(),
    'd.fbx': binaryFbx(),
  };
  expect(await upload(server, formOf(files))).toMatchObject({
    triangles: 27,
    unit: 'millimetre',
    warnings: [expect.stringMatching(/scaled .*"d.fbx"/)],
  });
});

test("the package loads a format's library only on demand, and lists its licence", async () => {
  const names = (await readdir(dist, { recursive: true })).filter((name) => name.endsWith('.js'));
  const read = (name) => readFile(new URL(name, dist), 'utf8');
  const code = (await Promise.all(names.map(read))).join('\n');
  const licences = await read('third-party-licences.md');
  for (const name of LIBRARIES) {
    expect([code.includes(`import("${name}")`), code.includes(`from "${name}"`)]).toEqual([
      true,
      false,
    ]);
    expect(licences).toMatch(new RegExp(`^\\| ${name} \\| [\\d.]+ \\| [\\w.-]+ \\|`, 'm'));
  }
});
