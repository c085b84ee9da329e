import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PellucidClient } from '@pellucid/client';
import { defaultModelLimits } from '@pellucid/core';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchCli } from './testing/cli.ts';
import { decode, near } from './testing/http.ts';
import { faceOn, HALF_RED_ON_WHITE, redSquareFiles, triangleGltf } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const token = 'sesame';

const JOB = {
  base: { scene: 'square.obj', width: 16, height: 16, shading: 'unlit', camera: faceOn.camera },
  axes: { effect: ['transparency', { id: 'csg', a: 'no such part' }] },
};

let cwd: string;
let server: TestServer;
let remote: string;

beforeAll(async () => {
  cwd = await mkdtemp(join(tmpdir(), 'pellucid-test-compare-'));
  const files = {
    ...redSquareFiles,
    'folder/deeper/triangle.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
    'folder/notes.txt': '',
    'job.json': `\uFEFF${JSON.stringify(JOB)}`,
    'typo.json': '{"axis": {}}',
    'latin.json': Buffer.from('{"name": "Tür"}', 'latin1'),
  };
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(cwd, 'in', path)), { recursive: true });
    await writeFile(join(cwd, 'in', path), content);
  }
  await mkdir(join(cwd, 'tmp'));
  server = await startTestServer({ token });
  remote = `--server ${server.url} --token ${token}`;
});
afterAll(async () => {
  await server?.close();
  await rm(cwd, { recursive: true, force: true });
});

function compare(line) {
  const options = { cwd, env: { ...process.env, TMPDIR: join(cwd, 'tmp') } };
  const { child, ended } = launchCli(['compare', ...line.split(' ')], options);
  return Object.assign(ended, { child });
}

const list = (folder) => readdir(join(cwd, folder));
const readJson = async (file) => JSON.parse(await readFile(join(cwd, file), 'utf8'));

test('standalone, it takes a model that a server would refuse for its size', async () => {
  const nodes = Array.from({ length: defaultModelLimits.maxNodeDepth }, (_, i) => ({
    children: [i + 1],
  }));
  const { json } = triangleGltf({ nodes: [...nodes, { mesh: 0 }] });
  await writeFile(join(cwd, 'in/deep.gltf'), JSON.stringify(json));
  const ended = await compare('in/deep.gltf --methods auto --size 8x8 -o deep');
  expect(ended).toMatchObject({ code: 0, stderr: '' });
});

test('standalone, it writes all results and leaves nothing else', async () => {
  const flags =
    '--methods s-buffer k-plus:k=2 --turntable 2 --size 24x16 --format webp --repeats 2 --figure-frame 7';
  expect(await compare(`in/folder shells ${flags} --opacity 0.5 -o new/out`)).toEqual({
    code: 0,
    stdout: 'new/out/report.html: 8 of 8 frames rendered\n',
    stderr: '',
  });
  expect((await list('new/out')).join()).toBe(
    'errors,figure.svg,images,job.json,plots,repeat.md,report.html,results.csv,status.json,table.tex',
  );
  expect(await readFile(join(cwd, 'new/out/figure.svg'), 'utf8')).toContain('shells, azimuth=180');
  expect(await list('new/out/errors')).toHaveLength(8);
  const image = await decode(join(cwd, 'new/out/images/7-shells-k-plus-k-2.webp'));
  expect(image).toMatchObject({ format: 'webp', width: 24, height: 16 });
  expect(await readJson('new/out/job.json')).toMatchObject({ base: { opacity: 0.5 }, repeats: 2 });
  expect(await list('tmp')).toEqual([]);
});

test('on a server, it runs a job file with its models, and exits 1 for a failed frame', async () => {
  const { code, stdout, stderr } = await compare(`in/job.json ${remote} -o partial`);
  expect(stderr).toMatch(/^frame 1 failed: .*no such part.*\n$/);
  expect(stdout).toContain(`job ${(await readJson('partial/status.json')).id}\n`);
  expect(code).toBe(1);
  const { centre } = await decode(join(cwd, 'partial/images/0-square-obj-auto.png'));
  expect(centre.slice(0, 3)).toEqual(near(HALF_RED_ON_WHITE.slice(0, 3)));
});

test('Ctrl-C cancels the job, and saves what it has', async () => {
  const run = compare(`shells --methods auto --turntable 3000 --size 64x64 ${remote} -o cut`);
  const id = await new Promise((resolve) =>
    run.child.stdout.once('data', (text) => resolve(/job (\S+)/.exec(text)[1])),
  );
  const { jobs } = new PellucidClient({ url: server.url, token });
  await vi.waitUntil(async () => (await jobs.get(id)).frames.done > 0, 30_000);
  run.child.kill('SIGINT');
  expect((await run).code).toBe(130);
  const { state, frames } = await readJson('cut/status.json');
  expect(state).toBe('cancelled');
  expect(await list('cut/images')).toHaveLength(frames.done);
});

test('SIGTERM stops a private server, and removes its data folder', async () => {
  const run = compare('shells --methods auto --turntable 3000 --size 64x64 -o ended');
  await vi.waitUntil(async () => (await list('tmp')).length > 0, 60_000);
  run.child.kill('SIGTERM');
  expect((await run).code).toBe(143);
  expect(await list('tmp')).toEqual([]);
});

test.each([
  ['shells -o bad', /--methods/],
  ['in/typo.json -o bad', /typo.json: unknown field "axis"/],
  ['in/latin.json -o bad', /not valid UTF-8 \(line 1/],
  ['in/job.json -o in', /would overwrite/],
  ['shells --methods nope REMOTE -o bad', /method = "nope"/],
  ['missing.stl --methods auto REMOTE -o bad', /no file missing.stl/],
  ['shells --methods auto REMOTE --token wrong -o bad', /token/],
])('refuses %s', async (line, cause) => {
  const { code, stderr } = await compare(line.replace('REMOTE', remote));
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(cause);
  expect(code).toBe(1);
});
