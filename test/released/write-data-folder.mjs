// Has a built checkout fill a data folder, and keeps it with all that its server said of it:
//   node test/released/write-data-folder.mjs CHECKOUT OUT.tar.gz
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { withReleaseServer } from './serve.mjs';

const [checkout, output] = process.argv.slice(2).map((path) => resolve(path));
const VIEW = { width: 48, height: 36, opacity: 0.6 };

const CORNERS = ['1 1 1', '1 -1 -1', '-1 1 -1', '-1 -1 1'];
const FACES = ['0 1 2', '0 3 1', '0 2 3', '1 3 2'].map((face) => face.split(' ').map(Number));

function stl(name) {
  const facets = FACES.map((face) => face.map((i) => `vertex ${CORNERS[i]}\n`).join(''));
  const body = facets.map((text) => `facet normal 0 0 0\nouter loop\n${text}endloop\nendfacet\n`);
  return `solid ${name}\n${body.join('')}endsolid\n`;
}

const PLY = `ply\nformat ascii 1.0\nelement vertex 4
${['float x', 'float y', 'float z', 'uchar red', 'uchar green', 'uchar blue'].map((p) => `property ${p}`).join('\n')}
element face 4\nproperty list uchar int vertex_indices\nend_header
${CORNERS.map((corner, i) => `${corner} ${80 * i} 120 ${240 - 80 * i}`).join('\n')}
${FACES.map((face) => `3 ${face.join(' ')}`).join('\n')}\n`;

/** One mesh, placed three times, of which one is mirrored. */
function gltf() {
  const points = FACES.flat().flatMap((i) => CORNERS[i].split(' ').map(Number));
  const bytes = Buffer.from(new Float32Array(points).buffer);
  const { byteLength } = bytes;
  return JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0, 1, 2] }],
    nodes: [{}, { translation: [1.5, 0, 0.3] }, { scale: [-1, 2, 0.5] }].map((node) => ({
      mesh: 0,
      ...node,
    })),
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [
      { alphaMode: 'BLEND', pbrMetallicRoughness: { baseColorFactor: [0, 0.6, 0.2, 0.7] } },
    ],
    accessors: [{ bufferView: 0, componentType: 5126, count: 12, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength }],
    buffers: [
      { byteLength, uri: `data:application/octet-stream;base64,${bytes.toString('base64')}` },
    ],
  });
}

const raw = { width: 2, height: 1, channels: 3 };
const MODELS = [
  { 'tetrahedron.stl': stl('kept') },
  { 'coloured.ply.gz': gzipSync(PLY) },
  { 'placed.gltf': gltf() },
  {
    'pièce.obj':
      'mtllib looks/a.mtl\nusemtl a\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0.5 1\nf 1/1 2/2 3/3\n',
    'looks/a.mtl': 'newmtl a\nKd 1 1 1\nd 0.8\nmap_Kd a.png\n',
    'looks/a.png': await sharp(Buffer.from([255, 0, 0, 0, 0, 255]), { raw })
      .png()
      .toBuffer(),
  },
];

async function fill({ url }) {
  const call = async (path, init) => {
    const response = await fetch(url + path, init);
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response;
  };
  const get = async (path) => (await call(path)).json();
  const bytesOf = async (path) => Buffer.from(await (await call(path)).arrayBuffer());
  const post = async (path, body, headers) =>
    (await call(path, { method: 'POST', body, headers })).json();
  const upload = (files) => {
    const form = new FormData();
    for (const [path, data] of Object.entries(files)) form.append('file', new Blob([data]), path);
    return post('/v1/scenes', form);
  };
  const runJob = async (request, isFarEnough = (job) => job.finishedAt) => {
    const headers = { 'idempotency-key': request.name };
    const { id } = await post('/v1/jobs', JSON.stringify(request), headers);
    while (!isFarEnough(await get(`/v1/jobs/${id}`))) await delay(5);
    return { id, request };
  };
  const record = async ({ id, request }) => {
    const job = await get(`/v1/jobs/${id}`);
    const { items } = await get(`/v1/jobs/${id}/frames`);
    const frames = items.filter(({ state }) => state !== 'queued');
    const images = {};
    for (const path of frames.flatMap((frame) => [frame.image, frame.errorImage]).filter(Boolean)) {
      images[path] = createHash('sha256')
        .update(await bytesOf(path))
        .digest('hex');
    }
    const events = job.finishedAt && String(await bytesOf(`/v1/jobs/${id}/events`));
    return { request, job, frames, images, events };
  };

  const scenes = [];
  for (const files of MODELS) {
    const scene = await upload(files);
    const request = { ...VIEW, scene: scene.id };
    const { image } = await post('/v1/render', JSON.stringify(request), {
      accept: 'application/json',
    });
    scenes.push({ scene, request, image });
  }
  const ids = scenes.map(({ scene }) => scene.id);
  const method = ['auto', { id: 'k-plus', k: 2 }];
  const succeeded = await runJob({ name: 'succeeded', base: VIEW, axes: { scene: ids, method } });

  // The reference renderer is slow enough at this size for a job to be caught part of the way.
  const slow = (name, scene) => ({
    name,
    base: { scene, method: 'reference', width: 320, height: 320, opacity: 0.6 },
    turntable: { frames: 8 },
  });
  const begun = (job) => job.frames.done >= 1;
  const cancelled = await runJob(slow('cancelled', ids[0]), begun);
  await post(`/v1/jobs/${cancelled.id}/cancel`);
  const doomed = await upload({ 'deleted.stl': stl('deleted') });
  const failed = await runJob(slow('failed', doomed.id), begun);
  await call(`/v1/scenes/${doomed.id}`, { method: 'DELETE' });
  await runJob(failed.request);

  const finished = await Promise.all([succeeded, cancelled, failed].map(record));
  const unfinished = await record(await runJob(slow('unfinished', ids[2]), begun));
  return { scenes, finished, unfinished };
}

const folder = await mkdtemp(join(tmpdir(), 'pellucid-release-'));
const answers = await withReleaseServer(checkout, join(folder, 'data'), fill);
await writeFile(join(folder, 'answers.json'), JSON.stringify(answers, null, 2));
// A megabyte of noise, which a server writes anew.
await rm(join(folder, 'data/reserve'));
execFileSync('tar', [
  '-czf',
  output,
  '--owner=0',
  '--group=0',
  '-C',
  folder,
  'data',
  'answers.json',
]);
await rm(folder, { recursive: true });
