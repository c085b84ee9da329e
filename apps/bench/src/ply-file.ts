/** Triangles over vertices of six numbers each: a position, then its normal. */
export interface PlainMesh {
  vertices: Float32Array;
  indices: Uint32Array;
}

export function plyHeader({ vertices, indices }: PlainMesh, format: string): string {
  return [
    `ply\nformat ${format} 1.0\nelement vertex ${vertices.length / 6}`,
    ...['x', 'y', 'z', 'nx', 'ny', 'nz'].map((name) => `property float ${name}`),
    `element face ${indices.length / 3}\nproperty list uchar int vertex_indices\nend_header\n`,
  ].join('\n');
}

export function binaryPly(mesh: PlainMesh): Buffer<ArrayBuffer> {
  const { vertices, indices } = mesh;
  const faces = Buffer.alloc((indices.length / 3) * 13);
  for (let corner = 0, at = 0; corner < indices.length; corner++) {
    if (corner % 3 === 0) faces[at++] = 3;
    at = faces.writeUInt32LE(indices[corner], at);
  }
  const header = Buffer.from(plyHeader(mesh, 'binary_little_endian'));
  return Buffer.concat([header, new Uint8Array(vertices.buffer), faces]);
}
