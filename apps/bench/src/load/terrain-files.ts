import { binaryPly, type PlainMesh, plyHeader } from '../ply-file.ts';

/** A rippled square of about `triangles` triangles, with normals, as the files that are timed. */
export class Terrain implements PlainMesh {
  readonly triangles: number;
  readonly vertices: Float32Array;
  readonly indices: Uint32Array;

  constructor(triangles: number) {
    const cells = Math.round(Math.sqrt(triangles / 2));
    const side = cells + 1;
    this.triangles = 2 * cells ** 2;
    this.vertices = new Float32Array(side ** 2 * 6);
    this.indices = new Uint32Array(this.triangles * 3);
    for (let vertex = 0, corner = 0; vertex < side ** 2; vertex++) {
      const [column, row] = [vertex % side, Math.floor(vertex / side)];
      const [x, z] = [column / cells, row / cells];
      const phase = 12 * x + 16 * z;
      const [slopeX, slopeZ] = [0.24 * Math.cos(phase), 0.32 * Math.cos(phase)];
      const y = 1 / Math.hypot(slopeX, 1, slopeZ);
      this.vertices.set([x, 0.02 * Math.sin(phase), z, -slopeX * y, y, -slopeZ * y], vertex * 6);
      if (column === cells || row === cells) continue;
      const below = vertex + side;
      this.indices.set([vertex, below, vertex + 1, vertex + 1, below, below + 1], corner);
      corner += 6;
    }
  }

  obj(): Buffer<ArrayBuffer> {
    const vertices = rowsOf(this.vertices, 6, (row) => {
      const words = row.map(decimal);
      return `v ${words.slice(0, 3).join(' ')}\nvn ${words.slice(3).join(' ')}`;
    });
    const corner = (index: number) => `${index + 1}//${index + 1}`;
    return Buffer.from(
      vertices + rowsOf(this.indices, 3, (row) => `f ${row.map(corner).join(' ')}`),
    );
  }

  asciiPly(): Buffer<ArrayBuffer> {
    const vertices = rowsOf(this.vertices, 6, (row) => row.map(decimal).join(' '));
    const faces = rowsOf(this.indices, 3, (row) => `3 ${row.join(' ')}`);
    return Buffer.from(plyHeader(this, 'ascii') + vertices + faces);
  }

  binaryPly(): Buffer<ArrayBuffer> {
    return binaryPly(this);
  }
}

export const decimal = (value: number) => value.toFixed(6);

export function rowsOf(
  values: Float32Array | Uint32Array,
  width: number,
  write: (row: number[]) => string,
): string {
  const rows = Array.from({ length: values.length / width }, (_, row) =>
    write([...values.subarray(row * width, (row + 1) * width)]),
  );
  return `${rows.join('\n')}\n`;
}
