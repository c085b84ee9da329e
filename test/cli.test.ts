import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { adapterIds } from '@pellucid/server';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { launchCli, renderProcessOf, untilServing } from './testing/cli.ts';
import { decode, expectProblem, near, postRender, postScene } from './testing/http.ts';
import {
  endlessFrame,
  faceOn,
  HALF_RED_ON_WHITE,
  redSquareFiles,
  zipOf,
} from './testing/models.ts';

const FACE_ON = [
  '--size',
  '16x16',
  '--shading',
  'unlit',
  '--camera',
  JSON.stringify(faceOn.camera),
];

let cwd: string;

beforeAll(async () => {
  cwd = await mkdtemp(join(tmpdir(), 'pellucid-cli-'));
  const { 'square.obj': obj, 'looks/red.mtl': mtl } = redSquareFiles;
  const files = {
    'model/square.obj': obj,
    'model/Looks/RED.mtl': mtl,
    'model/inner/reaching.obj': obj.replace('looks/red', '../Looks/RED'),
    'square.zip': zipOf(redSquareFiles),
    'broken.obj': 'v 0 0 0\nf 1 2 9\n',
    'many/a broken.obj': 'v 0 0 0\nf 1 2 9\n',
    'many/deeper/square.zip': zipOf(redSquareFiles),
    'many/.hidden/square.obj': obj,
    'many/notes.txt': '',
    'painted/sign.obj': 'mtllib sign.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
    'painted/sign.mtl': 'newmtl paint\nmap_Kd sign.png\n',
    'painted/sign.png': '',
  };
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(cwd, path)), { recursive: true });
    await writeFile(join(cwd, path), content);
  }
});
afterAll(() => rm(cwd, { recursive: true, force: true }));

function launch(args, variables = {}) {
  const env = { ...process.env, PELLUCID_DATA: join(cwd, 'data'), ...variables };
  return launchCli(args, { cwd, env });
}

const run = (...args) => launch(args).ended;

async function expectOneLineError(args, cause) {
  const { code, stdout, stderr } = await run(...args);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(cause);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
}

test('--version prints the version', async () => {
  expect(await run('--version')).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

test('doctor explains every adapter, and names the one that will be used', async () => {
  const { code, stdout } = await run('doctor');
  for (const id of adapterIds)
    expect(stdout).toMatch(new RegExp(`^${id}: (works|unavailable): .`, 'm'));
  expect(stdout).toContain(`will use ${/^(\w+): works/m.exec(stdout)[1]}`);
  expect(code).toBe(0);
});

describe('doctor --full', () => {
  const flags = ['doctor', '--full', '--adapter', 'llvmpipe', '--only', 'linked-list: quads that'];

  test('passes, and names the system', async () => {
    const { code, stdout } = await run(...flags);
    expect(stdout).toMatch(
      /^Pellucid .*^Adapter +llvmpipe.*^ok +linked-list +2 of 2$.*All 2 cases/ms,
    );
    expect(code).toBe(0);
  });

  test('fails when a shader is broken', async () => {
    const [from, copy] = [
      fileURLToPath(new URL('../', import.meta.url)),
      join(cwd, 'broken-build'),
    ];
    await cp(join(from, 'dist'), join(copy, 'dist'), { recursive: true });
    await cp(join(from, 'package.json'), join(copy, 'package.json'));
    await symlink(join(from, 'node_modules'), join(copy, 'node_modules'), 'junction');
    // Each new node now ends its pixel's list, so only one layer is kept.
    const bundle = join(copy, 'dist/proof-process.js');
    const code = await readFile(bundle, 'utf8');
    const broken = code.replace(
      'links[node] = atomicExchange',
      'links[node] = 0u * atomicExchange',
    );
    expect(broken === code).toBe(false);
    await writeFile(bundle, broken);
    const ended = spawnSync(process.execPath, [join(copy, 'dist/cli.js'), ...flags]);
    expect(String(ended.stdout)).toMatch(
      /^FAIL +linked-list +0 of 2\n.*pixel .* should be \(225, 137/m,
    );
    expect(String(ended.stderr)).toBe('error: 2 of 2 cases fail on this adapter\n');
    expect(ended.status).toBe(1);
  });
});

describe('render', () => {
  test.each(['model/square.obj', 'square.zip'])('draws %s with its side file', async (model) => {
    const { code, stdout, stderr } = await run('render', model, '-o', 'out.png', ...FACE_ON);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^out\.png: 16x16, .*exact, 2 triangles.*\n$/);
    expect((await decode(join(cwd, 'out.png'))).centre).toEqual(near(HALF_RED_ON_WHITE));
    expect(existsSync(join(cwd, 'data'))).toBe(false);
  });

  test('draws a built-in scene, with a method as JSON and the format of the extension', async () => {
    const flags = ['--size', '40x30', '--opacity', '0.3', '--method', '{"id":"unsorted"}'];
    const { stdout } = await run('render', 'shells', '-o', 'out.JPG', ...flags);
    expect(stdout).toContain('unsorted, approximate');
    expect(await decode(join(cwd, 'out.JPG'))).toMatchObject({ format: 'jpeg', width: 40 });
  });

  test("warns of a side file outside the model's folder, and does not read it", async () => {
    const model = 'model/inner/reaching.obj';
    const { code, stderr } = await run('render', model, '-o', 'bare.png', ...FACE_ON);
    expect(code).toBe(0);
    expect(stderr).toMatch(/^warning: .*RED\.mtl is outside the model's folder/);
    expect((await decode(join(cwd, 'bare.png'))).centre).not.toEqual(near(HALF_RED_ON_WHITE));
  });

  test('draws a folder into a folder, and goes on past a broken model', async () => {
    const inputs = ['many', 'model/square.obj', 'absent.stl'];
    const { code, stdout, stderr } = await run('render', ...inputs, '-o', 'all', ...FACE_ON);
    expect(stderr).toMatch(
      /^error: many.a broken\.obj: .*line 2.*\nerror: absent\.stl: .*\nerror: 2 of 4 models/,
    );
    expect(stdout).toMatch(/^all.deeper.square\.png: .*\nall.square\.png: .*\n$/);
    expect(code).toBe(1);
    for (const file of ['all/deeper/square.png', 'all/square.png']) {
      expect((await decode(join(cwd, file))).centre).toEqual(near(HALF_RED_ON_WHITE));
    }
  });

  test('draws a turntable, with rules for parts, a section and edges', async () => {
    const { code, stdout, stderr } = await run(
      ...'render model/square.obj -o turn.webp --turntable 3 --fps 5 --size 16x16'.split(' '),
      ...['--camera', '{"azimuth": 0, "elevation": 0, "fit": "tight"}', '--shading', 'unlit'],
      ...['--parts', '{"color": "#0000ff"}', '--edges'],
      ...['--sections', '{"point": [0, 0, 9], "normal": [0, 0, 1]}'],
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^turn\.webp: 3 frames of 16x16, auto, exact/);
    const file = join(cwd, 'turn.webp');
    expect(await sharp(file).metadata()).toMatchObject({ pages: 3, delay: [200, 200, 200] });
    const pixels = await sharp(file).removeAlpha().raw().toBuffer();
    expect([...pixels.subarray(3 * (16 * 8 + 8)).subarray(0, 3)]).toEqual(near([188, 188, 255]));
  });

  test.each([
    ['missing.stl -o x.png', /missing\.stl.*hairball/],
    ['model -o x.png', 'several models go into a folder'],
    ['painted -o painted', /sign\.png is part of a model/],
    ['broken.obj -o x.png', /broken\.obj.*line 2/],
    ['shells -o x.gif', /x\.gif.*\.png/],
    ['shells -o nowhere/x.png', 'cannot write nowhere/x.png'],
    ['shells -o x.png --opacity 3', 'opacity'],
    ['shells -o x.png --size big', 'WIDTHxHEIGHT'],
  ])('refuses %s in one line', async (args, cause) => {
    await expectOneLineError(['render', ...args.split(' ')], cause);
    expect(await readdir(cwd)).not.toContain('x.png');
  });
});

describe('serve', () => {
  const serve = (variables = {}) =>
    untilServing(launch(['serve', '--data', 'served'], { PELLUCID_PORT: '0', ...variables }));

  test.each(['SIGINT', 'SIGTERM'])('says where and on what, and closes on %s', async (signal) => {
    const { url, child, output, ended } = await serve();
    const { adapter, software } = await (await fetch(`${url}/v1/device`)).json();
    expect(output.stdout).toContain(adapter);
    expect(output.stdout).toContain(software ? 'software rendering' : 'hardware GPU');
    child.kill(signal);
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });

  test('takes its settings from variables, and never prints the token', async () => {
    const server = await serve({ PELLUCID_TOKEN: 'sesame', PELLUCID_MAX_UPLOAD: '0.5' });
    const send = (headers) => postScene(server, Buffer.alloc(600_000), { headers });
    await expectProblem(send({}), 401, 'Bearer');
    await expectProblem(send({ authorization: 'Bearer sesame' }), 413, '0.5 MB');
    expect(JSON.stringify(server.output)).not.toContain('sesame');
  });

  test('stops a frame when --render-timeout runs out, and gets ready again', async () => {
    const server = await serve({ PELLUCID_RENDER_TIMEOUT: '0.2', PELLUCID_ADAPTER: 'llvmpipe' });
    await expectProblem(postRender(server, endlessFrame), 422, /0\.2 s.*--render-timeout/);
    await expect.poll(async () => (await fetch(`${server.url}/readyz`)).status).toBe(200);
  });

  test.runIf(process.platform === 'linux')('takes its render process along if killed', async () => {
    const server = await serve();
    const renderer = await renderProcessOf(server);
    const status = () => readFile(`/proc/${renderer}/status`, 'utf8').catch(() => 'gone');
    expect(await status()).toMatch(/running|sleep/);
    await server.kill();
    await expect.poll(status).toMatch(/gone|zombie/);
  });

  test('says so when its port is busy', async () => {
    const squatter = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void squatter.close());
    await once(squatter, 'listening');
    const { port } = squatter.address();
    const args = ['serve', '--data', 'served', '--port', String(port)];
    await expectOneLineError(args, new RegExp(`port ${port} is already in use.*--port`));
  });

  test.each([
    ['--port http', '0 to 65535'],
    ['--max-upload lots', 'megabytes'],
    ['--render-timeout 0', 'seconds above 0'],
    ['--adapter voodoo', 'llvmpipe'],
    ['--port 0 --token=', '--token must be'],
    ['--port 0 --data broken.obj', /broken\.obj.*--data/],
  ])('refuses %s in one line', (args, cause) =>
    expectOneLineError(['serve', ...args.split(' ')], cause),
  );
});

describe('depth-sim', () => {
  const small = ['depth-sim', 'planes', '--size', '32x32'];

  test('prints a table, and writes a report that needs no other file', async () => {
    const motion = ['--motion', '{"translation": [0.1, 0, 0]}'];
    const { code, stdout } = await run(...small, ...motion, '-o', 'report.html', '--export', 'sim');
    expect(code).toBe(0);
    expect(stdout).toMatch(/^\| packed-zmask +\| +[\d,]+ \|/m);
    const report = await readFile(join(cwd, 'report.html'), 'utf8');
    expect(report.match(/(?<=<h2>)[^<]+/g)).toEqual([
      'Pipelines',
      'Feedback delay',
      'Tile size',
      'Motion blur',
      'Coarse against exact depth',
    ]);
    const offered = report.match(/(?<=download=")[^"]+/g);
    expect((await readdir(join(cwd, 'sim'))).sort()).toEqual(offered.sort());
    expect(offered).toHaveLength(16);
    expect(await readFile(join(cwd, 'sim/tile-size.csv'), 'utf8')).toMatch(
      /^label,tiles.*\r\n16,\d/,
    );
    expect(report).not.toMatch(/(src|href)="(?!data:)/);
  });

  test('takes settings as flags, and prints JSON', async () => {
    const flags = ['--pipelines', 'oracle,zmask', '--sweeps', '{"delay": [7]}', '--json'];
    const { stdout } = await run('depth-sim', 'model/square.obj', '--size', '16x16', ...flags);
    expect(JSON.parse(stdout)).toMatchObject({
      triangles: 2,
      items: [{ pipeline: 'oracle' }, { pipeline: 'zmask' }],
      sweeps: { delay: [{ delay: 7 }] },
    });
  });

  test('refuses a bad setting by name', () =>
    expectOneLineError([...small, '--tile-size', '48'], /tileSize: /));

  test('is timed by bench against the number of triangles', async () => {
    const flags = [
      '--scenes',
      'planes',
      '--size',
      '16x16',
      '--frames',
      '1',
      '--json',
      'times.json',
    ];
    expect((await run('bench', 'depth-sim', ...flags)).code).toBe(0);
    const [{ rows }] = JSON.parse(await readFile(join(cwd, 'times.json'), 'utf8')).scenes;
    expect(rows[0].triangles).toBeGreaterThan(rows.at(-1).triangles);
    expect(rows[0].tilesTested).toBeGreaterThan(rows.at(-1).tilesTested);
  });
});
