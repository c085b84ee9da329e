import draco from 'draco3d';
import { expect } from 'vitest';
import { flatten } from '../../scene/instances.ts';
import { CORNERS } from '../../scene/mesh.ts';
import { concat, pack } from './load.ts';
import { TRIANGLE } from './samples.ts';

/** Each part as "kind: primitives", such as "segments: 0,0,0-1,0,0 1,0,0-0,1,0". */
export function shapesOf(instanced) {
  const { parts, indices, positions, origin } = flatten(instanced);
  const point = (vertex) =>
    Array.from(
      positions.subarray(3 * vertex, 3 * vertex + 3),
      (x, i) => +(x + origin[i]).toFixed(3) + 0,
    ).join();
  return parts.map(({ mesh: { kind, firstTriangle, triangleCount } }) => {
    const primitives = Array.from({ length: triangleCount }, (_, i) =>
      Array.from(indices.subarray(3 * (firstTriangle + i)).slice(0, CORNERS[kind]), point).join(
        '-',
      ),
    );
    return `${kind}: ${primitives.join(' ')}`;
  });
}

/** The data arrays of a part, as `{ name: [on, ...values] }`. */
export const arraysOf = ({ parts }, part = 0) =>
  Object.fromEntries(
    parts[part].mesh.arrays.map(({ name, on, values }) => [name, [on, ...Array.from(values)]]),
  );

export const expectRefusal = (loading, message) =>
  expect(loading).rejects.toMatchObject({
    code: 'invalid-model',
    message: expect.stringMatching(message),
  });

/** The corners of the triangle as a polyline, and as points. */
export const PATH = 'segments: 0,0,0-1,0,0 1,0,0-0,1,0';
export const CLOUD = 'points: 0,0,0 1,0,0 0,1,0';

export function tck({ lines = [TRIANGLE], count = lines.length, type = 'Float32LE' } = {}) {
  const header = `mrtrix tracks\ncount: ${count}\ndatatype: ${type}\nfile: . 80\nEND\n`;
  const values = [...lines.flatMap((line) => [...line, NaN, NaN, NaN]), ...Array(3).fill(Infinity)];
  return concat(header.padEnd(80, '\0'), pack([[type.slice(0, 7), ...values]], /LE/.test(type)));
}

/** Each line is its points with their scalars, then its properties. By default RAS+ is as stored. */
export function trk({
  lines = [[3, ...TRIANGLE]],
  sizes = [1, 1, 1],
  toRas = [1, 0, 0, 0.5, 0, 1, 0, 0.5, 0, 0, 1, 0.5, 0, 0, 0, 1],
  order = 'RAS',
  scalars = [0],
  properties = [0],
  little = true,
} = {}) {
  const header = new Uint8Array(1000);
  const put = (at, ...groups) => header.set(pack(groups, little), at);
  header.set(concat('TRACK'));
  put(6, ['Int16', 10, 20, 30], ['Float32', ...sizes]);
  for (const [at, [count, ...names]] of [
    [36, scalars],
    [238, properties],
  ]) {
    put(at, ['Int16', count]);
    header.set(concat(...names.map((name) => name.padEnd(20, '\0'))), at + 2);
  }
  put(440, ['Float32', ...toRas]);
  header.set(concat(order), 948);
  put(988, ['Int32', lines.length, 2, 1000]);
  const groups = lines.flatMap(([size, ...values]) => [
    ['Int32', size],
    ['Float32', ...values],
  ]);
  return concat(header, pack(groups, little));
}

export const pcdHeader = (encoding) => `# .PCD v0.7 - Point Cloud Data file format
VERSION 0.7
FIELDS x y z rgb _ Label
SIZE 4 4 8 4 1 2
TYPE F F F F U I
COUNT 1 1 1 1 2 1
WIDTH 3
HEIGHT 1
POINTS 3
DATA ${encoding}
`;

/** Red, green and blue, labelled -1, 0 and 1. */
const PCD_FIELDS = [
  ['Float32', 0, 1, 0],
  ['Float32', 0, 0, 1],
  ['Float64', 0, 0, 0],
  ['Uint32', 0xff0000, 0xff00ff00, 0x0000ff],
  ['Uint16', 0, 0, 0],
  ['Int16', -1, 0, 1],
];

export const ASCII_PCD = `${pcdHeader('ascii')}0 0 0 2.3418052e-38 0 0 -1
1 0 0 4278255360 0 0 0
0 1 0 255 0 0 1
`;

export const BINARY_PCD = concat(
  pcdHeader('binary'),
  pack([0, 1, 2].flatMap((row) => PCD_FIELDS.map(([type, ...values]) => [type, values[row]]))),
);

const byField = pack(PCD_FIELDS);
/** 25 bytes as they are, the last of them 23 times more, and 24 as they are. */
const lzf = [24, ...byField.slice(0, 25), 7 << 5, 14, 0, 23, ...byField.slice(48)];

export const COMPRESSED_PCD = concat(
  pcdHeader('binary_compressed'),
  pack([['Uint32', lzf.length, byField.length]]),
  Uint8Array.from(lzf),
);

export const XYZ = '0 0 0\n1 0 0\n0 1 0\n';

export const EDGE_PLY = `ply
format ascii 1.0
element vertex 3
property float x
property float y
property float z
property float Quality
element edge 2
property int vertex1
property int vertex2
end_header
0 0 0 5
1 0 0 6
0 1 0 7
0 1
1 2
`;

export async function drcCloud() {
  const module = await draco.createEncoderModule();
  const [builder, cloud] = [new module.PointCloudBuilder(), new module.PointCloud()];
  builder.AddFloatAttribute(cloud, module.POSITION, 3, 3, Float32Array.from(TRIANGLE));
  const out = new module.DracoInt8Array();
  const length = new module.Encoder().EncodePointCloudToDracoBuffer(cloud, false, out);
  return Uint8Array.from({ length }, (_, i) => out.GetValue(i));
}
