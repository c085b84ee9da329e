import { PellucidClient } from '@pellucid/client';
import { count, megabytes } from '@pellucid/report';
import { Terrain } from '../load/terrain-files.ts';
import { familyMemory, familyPeakMemory } from '../peak-memory.ts';
import { savePicture } from '../pictures.ts';
import { withServerProcess } from '../server-process.ts';
import { orbitCameras } from '../workload.ts';
import { type Findings, OPACITY, type SpeedOptions } from './options.ts';

const INSTANCES = 4000;
const TRIANGLES_EACH = 5000;
const [FLOAT, UNSIGNED_INT] = [5126, 5125];

/** A glTF file whose nodes all draw one rippled sheet, in stacks of ten on a square grid. */
export function instancedSheets(
  instances: number,
  trianglesEach: number,
  keep = (_instance: number) => true,
): Buffer<ArrayBuffer> {
  const { vertices, indices } = new Terrain(trianglesEach);
  const bytes = Buffer.concat([vertices, indices].map(({ buffer }) => new Uint8Array(buffer)));
  const side = Math.ceil(Math.sqrt(instances / 10));
  const nodes = Array.from({ length: instances }, (_, i) => {
    const stack = Math.floor(i / 10);
    return {
      mesh: 0,
      translation: [1.3 * (stack % side), 0.4 * (i % 10), 1.3 * Math.floor(stack / side)],
    };
  });
  const vectors = { bufferView: 0, componentType: FLOAT, count: vertices.length / 6, type: 'VEC3' };
  const uri = `data:application/octet-stream;base64,${bytes.toString('base64')}`;
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [...nodes.keys()].filter(keep) }],
    nodes,
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2 }] }],
    accessors: [
      { ...vectors, min: [0, -0.02, 0], max: [1, 0.02, 1] },
      { ...vectors, byteOffset: 12 },
      { bufferView: 1, componentType: UNSIGNED_INT, count: indices.length, type: 'SCALAR' },
    ],
    bufferViews: [
      { buffer: 0, byteLength: vertices.byteLength, byteStride: 24 },
      { buffer: 0, byteOffset: vertices.byteLength, byteLength: indices.byteLength },
    ],
    buffers: [{ byteLength: bytes.length, uri }],
  };
  return Buffer.from(JSON.stringify(gltf));
}

/** How far a fresh server's memory rises while it loads and draws a large assembly. */
export function measureInstances(options: SpeedOptions): Promise<Findings> {
  options.progress(`Measuring ${count(INSTANCES)} instances`);
  return withServerProcess(options, async ({ url, processId }) => {
    const client = new PellucidClient({ url });
    const idleBytes = await familyMemory(processId);
    const data = instancedSheets(INSTANCES, TRIANGLES_EACH);
    const { id: scene, triangles } = await client.upload({ name: 'sheets.gltf', data });
    const frames = [];
    for (const camera of orbitCameras(1)) {
      frames.push(await client.render({ scene, camera, opacity: OPACITY }));
    }
    const peakBytes = await familyPeakMemory(processId);
    const addedBytes = peakBytes && idleBytes && peakBytes - idleBytes;
    const { image, stats } = frames[frames.length - 1];
    if (options.pictures) await savePicture(options.pictures, ['instances'], image);

    const exact = frames.every((frame) => frame.stats.exact);
    const frame = `${Math.round(stats.renderMs)} ms a frame, ${exact ? 'exact' : 'not exact'}`;
    const measure = `${count(INSTANCES)} instances of ${count(TRIANGLES_EACH)} triangles, 1024x768`;
    return {
      figures: { triangles, idleBytes, peakBytes, addedBytes, exact, renderMs: stats.renderMs },
      headlines: [[measure, `${megabytes(0)(addedBytes) ?? '-'} MB added, ${frame}`]],
    };
  });
}
