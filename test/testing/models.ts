import { crc32, deflateRawSync } from 'node:zlib';

/** A 2x2 square facing +Z. `tag` makes its bytes, and so its id, distinct. */
export function squareStl(tag = 'square') {
  const facet = (...corners) =>
    `facet normal 0 0 1\nouter loop\n${corners.map((c) => `vertex ${c} 0\n`).join('')}endloop\nendfacet\n`;
  return `solid ${tag}\n${facet('-1 -1', '1 -1', '1 1')}${facet('-1 -1', '1 1', '-1 1')}endsolid\n`;
}

/** The same square as an OBJ file, whose side file makes it red at alpha 0.5. */
export const redSquareFiles = {
  'square.obj':
    'mtllib looks/red.mtl\nusemtl red\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n',
  'looks/red.mtl': 'newmtl red\nKd 1 0 0\nd 0.5\n',
};

/** One triangle as glTF, with its `buffer` embedded. `changes` replace top-level fields. */
export function triangleGltf(changes = {}) {
  const buffer = Buffer.from(new Float32Array([-1, -1, 0, 1, -1, 0, 1, 1, 0]).buffer);
  const { byteLength } = buffer;
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength }],
    buffers: [
      { byteLength, uri: `data:application/octet-stream;base64,${buffer.toString('base64')}` },
    ],
    ...changes,
  };
  return { json, buffer };
}

/** That square's colour in front of white, unlit. */
export const HALF_RED_ON_WHITE = [255, 188, 188];

/** Request fields that fill a small frame with either square, in its plain colour. */
export const faceOn = {
  width: 16,
  height: 16,
  shading: 'unlit',
  camera: { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 1 },
};

export function formOf(files) {
  const form = new FormData();
  for (const [path, content] of Object.entries(files)) {
    form.append('file', new Blob([content]), path);
  }
  return form;
}

function littleEndian(...fields: [bytes: number, value: number][]) {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );
}

/** A deflated zip. Unlike a library, this takes any name, and does not flag names as UTF-8. */
export function zipOf(files) {
  const entries = [];
  const directory = [];
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const header = Buffer.concat([
      littleEndian([2, 20], [2, 0], [2, 8], [4, 0], [4, crc32(data)]),
      littleEndian([4, packed.length], [4, data.length], [2, name.length], [2, 0]),
    ]);
    const place = littleEndian([6, 0], [4, 0], [4, Buffer.concat(entries).length]);
    directory.push(Buffer.concat([Buffer.from('PK\x01\x02\x14\0'), header, place, name]));
    entries.push(Buffer.from('PK\x03\x04'), header, name, packed);
  }
  const [body, listing] = [Buffer.concat(entries), Buffer.concat(directory)];
  const count = directory.length;
  const end = littleEndian([4, 0], [2, count], [2, count], [4, listing.length], [4, body.length]);
  return Buffer.concat([body, listing, Buffer.from('PK\x05\x06'), end, Buffer.alloc(2)]);
}

/** A request that no test waits for the end of. */
export const endlessFrame = {
  scene: 'hairball',
  method: 'reference',
  opacity: 0.3,
  width: 4096,
  height: 4096,
};

/** The same, in many short passes on the GPU. */
export const endlessGpuFrame = {
  scene: 'shells',
  method: 'depth-peeling',
  opacity: 0.3,
  width: 8192,
  height: 8192,
  samples: 4,
};
