// The terrain's vertices as points, and as streamlines, for the benchmark of growth.
import { decimal, rowsOf, type Terrain } from './terrain-files.ts';

const bytesOf = ({ buffer }: Float32Array) => new Uint8Array(buffer);

export const xyz = ({ vertices }: Terrain) =>
  rowsOf(vertices, 6, (row) => row.map(decimal).join(' '));

export function pcd({ vertices }: Terrain): Uint8Array {
  const fields = 'FIELDS x y z normal_x normal_y normal_z\nSIZE 4 4 4 4 4 4\nTYPE F F F F F F';
  const header = `# .PCD v0.7\n${fields}\nPOINTS ${vertices.length / 6}\nDATA binary\n`;
  return Buffer.concat([Buffer.from(header), bytesOf(vertices)]);
}

/** Each row of the square. */
function linesOf({ vertices }: Terrain): Float32Array[] {
  const side = Math.sqrt(vertices.length / 6);
  return Array.from({ length: side }, (_, row) =>
    vertices.subarray(6 * side * row, 6 * side * (row + 1)).filter((_, i) => i % 6 < 3),
  );
}

export function tck(terrain: Terrain): Uint8Array {
  const header = 'mrtrix tracks\ndatatype: Float32LE\nfile: . 64\nEND\n'.padEnd(64);
  const mark = (value: number) => bytesOf(new Float32Array(3).fill(value));
  const lines = linesOf(terrain).flatMap((line) => [bytesOf(line), mark(NaN)]);
  return Buffer.concat([Buffer.from(header), ...lines, mark(Infinity)]);
}

export function trk(terrain: Terrain): Uint8Array {
  const header = Buffer.alloc(1000);
  header.write('TRACK');
  // Voxels of 1 mm, and the identity for a matrix.
  for (const at of [12, 16, 20, 440, 460, 480, 500]) header.writeFloatLE(1, at);
  header.write('RAS', 948);
  header.writeInt32LE(2, 992);
  header.writeInt32LE(header.length, 996);
  const sizeOf = (line: Float32Array) => new Uint8Array(Int32Array.of(line.length / 3).buffer);
  return Buffer.concat([
    header,
    ...linesOf(terrain).flatMap((line) => [sizeOf(line), bytesOf(line)]),
  ]);
}
