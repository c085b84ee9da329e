import { PellucidClient } from '@pellucid/client';
import { DEFAULT_LINE_WIDTH, DEFAULT_POINT_SIZE, type Vec3 } from '@pellucid/core/protocol';
import { describeDuels, duel, withTwoServers } from './duel.ts';
import { type Findings, OPACITY, type SpeedOptions } from './options.ts';

const [SEGMENTS, SEGMENTS_A_LINE, POINTS] = [1e6, 200, 5e6];
const SIZE = { width: 1920, height: 1080 };

/** The camera sees from -1 to 1, so this is a pixel's side. */
const PIXEL = 2 / SIZE.height;

interface Model {
  positions: Float32Array;
  indices?: Uint32Array;
  /** As in glTF: 0 for points, 1 for lines and 4 for triangles. */
  mode: number;
}

/** Spread evenly from 0 to 1. */
const scatter = (i: number, axis: number) =>
  (i * [0.8191725134, 0.6710436067, 0.5497004779][axis]) % 1;

/** Helices about the Y axis. */
function lines(): Model {
  const each = SEGMENTS_A_LINE + 1;
  const positions = new Float32Array((3 * each * SEGMENTS) / SEGMENTS_A_LINE);
  for (let at = 0; at < positions.length; at += 3) {
    const [line, along] = [Math.floor(at / 3 / each), ((at / 3) % each) / each];
    const [radius, angle] = [0.2 + 1.2 * scatter(line, 0), 2 * Math.PI * scatter(line, 1) + along];
    positions.set(
      [
        radius * Math.cos(angle),
        0.8 * along + 1.1 * scatter(line, 2) - 0.95,
        radius * Math.sin(angle),
      ],
      at,
    );
  }
  const indices = new Uint32Array(2 * SEGMENTS).map(
    (_, at) => (at >> 1) + Math.floor(at / 2 / SEGMENTS_A_LINE) + (at & 1),
  );
  return { positions, indices, mode: 1 };
}

/** The lines as strips that face this one camera (2 sides), or as tubes that suit any (3). */
function widened({ positions, indices = new Uint32Array() }: Model, sides: 2 | 3): Model {
  const half = (PIXEL * DEFAULT_LINE_WIDTH) / 2;
  const wide = new Float32Array(sides * positions.length);
  for (let i = 0; i < indices.length; i++) {
    const [a, b, own] = [3 * indices[i & ~1], 3 * indices[i | 1], 3 * indices[i]];
    const [dx, dy] = [positions[b] - positions[a], positions[b + 1] - positions[a + 1]];
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      const across = (half * Math.cos(angle)) / Math.hypot(dx, dy);
      const offset = [-dy * across, dx * across, half * Math.sin(angle)];
      wide.set(
        offset.map((by, axis) => positions[own + axis] + by),
        sides * own + 3 * side,
      );
    }
  }
  const faces = sides === 2 ? 1 : sides;
  const triangles = new Uint32Array(6 * faces * SEGMENTS).map((_, at) => {
    const [segment, face] = [Math.floor(at / 6 / faces), Math.floor(at / 6) % faces];
    const [end, turn] = [[0, 1, 1, 0, 1, 0][at % 6], [0, 0, 1, 0, 1, 1][at % 6]];
    return sides * indices[2 * segment + end] + ((face + turn) % sides);
  });
  return { positions: wide, indices: triangles, mode: 4 };
}

/** In a box that fills most of the frame. */
function cloud(): Model {
  const reach = [1.6, 0.9, 0.9];
  const positions = new Float32Array(3 * POINTS).map(
    (_, at) => reach[at % 3] * (2 * scatter(Math.floor(at / 3), at % 3) - 1),
  );
  return { positions, mode: 0 };
}

/** The points as squares that face this one camera. */
function squares({ positions }: Model): Model {
  const half = (PIXEL * DEFAULT_POINT_SIZE) / 2;
  const corners = [-half, -half, 0, half, -half, 0, half, half, 0, -half, half, 0];
  const order = [0, 1, 2, 0, 2, 3];
  return {
    positions: new Float32Array(12 * POINTS).map(
      (_, at) => positions[3 * Math.floor(at / 12) + (at % 3)] + corners[at % 12],
    ),
    indices: new Uint32Array(6 * POINTS).map((_, at) => 4 * Math.floor(at / 6) + order[at % 6]),
    mode: 4,
  };
}

async function upload(url: string, { positions, indices, mode }: Model): Promise<string> {
  const arrays = indices ? [positions, indices] : [positions];
  const accessors = [
    { bufferView: 0, componentType: 5126, count: positions.length / 3, type: 'VEC3' },
    { bufferView: 1, componentType: 5125, count: indices?.length, type: 'SCALAR' },
  ];
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: indices && 1, mode }] }],
    accessors: accessors.slice(0, arrays.length),
    bufferViews: arrays.map(({ byteLength }, buffer) => ({ buffer, byteLength })),
    buffers: arrays.map(({ byteLength }, i) => ({ byteLength, uri: `${i}.bin` })),
  };
  const files = [
    { name: 'model.gltf', data: Buffer.from(JSON.stringify(gltf)) },
    ...arrays.map(({ buffer }, i) => ({
      name: `${i}.bin`,
      data: new Uint8Array(buffer as ArrayBuffer),
    })),
  ];
  return (await new PellucidClient({ url }).upload(files)).id;
}

const CASES: [name: string, make: () => Model, inTriangles: (model: Model) => Model][] = [
  ['A million segments, over three-sided tubes', lines, (model) => widened(model, 3)],
  ['A million segments, over strips made for the camera', lines, (model) => widened(model, 2)],
  ['Five million points, over squares made for the camera', cloud, squares],
];

/** Lines and points beside the same shapes made of triangles, see-through, at 1920x1080. */
export async function measureStrokes(options: SpeedOptions): Promise<Findings> {
  const figures: Record<string, unknown> = {};
  const headlines: Findings['headlines'] = [];
  for (const [name, make, inTriangles] of CASES) {
    options.progress(name);
    const result = await withTwoServers(options, async (urls) => {
      const model = make();
      const scenes = [await upload(urls[0], model), await upload(urls[1], inTriangles(model))];
      const sides = scenes.map((scene) => (frame: number) => {
        // It slides, since a turn would show the flat shapes from aside.
        const [position, target] = [9, 0].map((z): Vec3 => [0.003 * frame, 0, z]);
        return { scene, ...SIZE, opacity: OPACITY, camera: { position, target, orthoHeight: 2 } };
      });
      return duel(urls, sides, options.frames);
    });
    figures[name] = result;
    headlines.push([name, describeDuels([result])]);
  }
  return { figures, headlines };
}
