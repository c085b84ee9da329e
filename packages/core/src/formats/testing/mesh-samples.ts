// The triangle of samples.ts in the formats of meshes, with what a test may vary.
import { deflateSync } from 'node:zlib';
import draco from 'draco3d';
import { zipSync } from 'fflate';
import { bytesOf, concat, pack } from './load.ts';
import { TRIANGLE } from './samples.ts';

export const OFF = 'OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n';

export const legacyVtk = (body, { version = '3.0', encoding = 'ASCII' } = {}) =>
  `# vtk DataFile Version ${version}\na title\n${encoding}\n${body}`;

export const VTK = legacyVtk(
  `DATASET POLYDATA\nPOINTS 3 float\n${TRIANGLE.join(' ')}\nPOLYGONS 1 4\n3 0 1 2\n`,
);

export const BINARY_VTK = concat(
  legacyVtk('DATASET UNSTRUCTURED_GRID\nPOINTS 3 double\n', { version: '5.1', encoding: 'BINARY' }),
  pack([['Float64', ...TRIANGLE]], false),
  '\nCELLS 2 3\nOFFSETS vtktypeint64\n',
  pack([['BigInt64', 0n, 3n]], false),
  '\nCONNECTIVITY vtktypeint32\n',
  pack([['Int32', 0, 1, 2]], false),
  '\nCELL_TYPES 1\n',
  pack([['Int32', 5]], false),
  '\n',
);

/** `encoding` is `ascii`, `binary`, or for appended data `raw` or `base64`. */
export function vtp({ encoding = 'ascii', compress, header = 'Uint32', little = true } = {}) {
  const sizes = (...values) =>
    pack(
      [header === 'Uint32' ? [header, ...values] : ['BigUint64', ...values.map(BigInt)]],
      little,
    );
  const base64 = (bytes) => Buffer.from(bytes).toString('base64');
  let appended = new Uint8Array();
  const array = (name, type, values) => {
    const start = `<DataArray type="${type}" Name="${name}"`;
    if (encoding === 'ascii') return `${start} format="ascii">${values.join(' ')}</DataArray>`;
    const data = pack([[type, ...values]], little);
    const blocks =
      compress &&
      [data.slice(0, 24), data.slice(24)]
        .filter(({ length }) => length)
        .map((block) => compress.pack(block));
    const pieces = blocks
      ? [
          sizes(blocks.length, 24, data.length % 24, ...blocks.map(({ length }) => length)),
          concat(...blocks),
        ]
      : [concat(sizes(data.length), data)];
    const written = encoding === 'raw' ? pieces : pieces.map(base64);
    if (encoding === 'binary')
      return `${start} format="binary">\n${written.join('')}\n</DataArray>`;
    const offset = appended.length;
    appended = concat(appended, ...written);
    return `${start} format="appended" offset="${offset}"/>`;
  };
  const xml = `<?xml version="1.0"?>
<VTKFile type="PolyData" byte_order="${little ? 'Little' : 'Big'}Endian" header_type="${header.replace('Ui', 'UI')}"${compress ? ` compressor="${compress.name}"` : ''}>
<PolyData><Piece NumberOfPoints="3" NumberOfPolys="1">
<Points>${array('Points', 'Float32', TRIANGLE)}</Points>
<Polys>${array('connectivity', 'Int32', [0, 1, 2])}${array('offsets', 'Int32', [3])}</Polys>
</Piece></PolyData>
`;
  if (appended.length === 0) return `${xml}</VTKFile>\n`;
  return concat(
    xml,
    `<AppendedData encoding="${encoding}">\n_`,
    appended,
    '\n</AppendedData></VTKFile>',
  );
}

export const ZLIB = { name: 'vtkZLibDataCompressor', pack: deflateSync };

export const mesh3mf = (triangles = '<triangle v1="0" v2="1" v3="2"/>') => `<mesh><vertices>
<vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/>
</vertices><triangles>${triangles}</triangles></mesh>`;

export function model3mf({
  resources = `<object id="1">${mesh3mf()}</object>`,
  build = '<item objectid="1"/>',
  attributes = '',
} = {}) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<model ${attributes}>
<resources>${resources}</resources>
<build>${build}</build>
</model>
`;
}

/** A package of `model` and the further entries. It is not compressed unless `level` says so. */
export function package3mf(model = model3mf(), entries = {}, level = 0) {
  const relationship =
    '<Relationship Target="/3D/main.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>';
  const all = {
    '_rels/.rels': `<Relationships>${relationship}</Relationships>`,
    '3D/main.model': model,
    ...entries,
  };
  const files = Object.entries(all).map(([name, content]) => [name, bytesOf(content)]);
  return zipSync(Object.fromEntries(files), { level, mtime: new Date(2020, 0) });
}

export const daeSource = (id, width, values) => `<source id="${id}">
<float_array id="${id}-array">${values.join(' ')}</float_array>
<technique_common><accessor source="#${id}-array" stride="${width}"/></technique_common>
</source>`;

export const DAE_CORNERS = '<input semantic="VERTEX" source="#corners" offset="0"/>';

export function dae({
  asset = '',
  libraries = '',
  points = TRIANGLE,
  faces = `<triangles material="paint">${DAE_CORNERS}<p>0 1 2</p></triangles>`,
  nodes = '<node name="part"><instance_geometry url="#shape"/></node>',
} = {}) {
  return `<?xml version="1.0" encoding="utf-8"?>
<COLLADA version="1.4.1">
<asset>${asset}</asset>${libraries}
<library_geometries><geometry id="shape"><mesh>
${daeSource('points', 3, points)}
<vertices id="corners"><input semantic="POSITION" source="#points"/></vertices>
${faces}
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="all">${nodes}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#all"/></scene>
</COLLADA>
`;
}

/**
 * FBX records are `[name, values, ...records]`. A bigint is an id, a typed array an array, and a
 * number is a double unless it is `{ int }`.
 */
export function fbxRecords({
  settings = [],
  objects = [],
  connections = [],
  layers = [],
  properties = [],
} = {}) {
  const geometry = [
    ['Vertices', [Float64Array.from(TRIANGLE)]],
    ['PolygonVertexIndex', [Int32Array.of(0, 1, -3)]],
  ];
  return [
    ['FBXHeaderExtension', [], ['FBXVersion', [{ int: 7400 }]]],
    [
      'GlobalSettings',
      [],
      ['Properties70', [], fbxProperty('FrontAxis', 'int', { int: 2 }), ...settings],
    ],
    [
      'Objects',
      [],
      ['Geometry', [1n, 'Geometry::shape', 'Mesh'], ...geometry, ...layers],
      fbxModel(2n, 'part', ...properties),
      ...objects,
    ],
    [
      'Connections',
      [],
      ...[[2n, 0n], [1n, 2n], ...connections].map((ends) => [
        'C',
        [ends.length > 2 ? 'OP' : 'OO', ...ends],
      ]),
    ],
  ];
}

export const fbxProperty = (name, type, ...values) => ['P', [name, type, '', 'A', ...values]];

export const fbxModel = (id, name, ...properties) => [
  'Model',
  [id, `Model::${name}`, 'Mesh'],
  ['Properties70', [], fbxProperty('Visibility', 'double', 1), ...properties],
];

export function asciiFbx(records = fbxRecords()) {
  const textOf = (value) => {
    if (ArrayBuffer.isView(value)) return `*${value.length} {\na: ${value.join()}\n}`;
    return typeof value === 'string' ? `"${value}"` : `${value.int ?? value}`;
  };
  const write = ([name, values, ...inner]) =>
    `${name}: ${values.map(textOf).join(', ')}${inner.length > 0 ? ` {\n${inner.map(write).join('')}}` : ''}\n`;
  return `; FBX 7.4.0 project file\n${records.map(write).join('')}`;
}

export function binaryFbx(records = fbxRecords(), version = 7400) {
  const words = (...values) => pack([['Uint32', ...values]]);
  const sizes = (...values) =>
    words(...values.flatMap((value) => (version < 7500 ? value : [value, 0])));
  const END = concat(sizes(0, 0, 0), '\0');
  const bytesOfValue = (value) => {
    if (typeof value === 'bigint') return concat('L', pack([['BigInt64', value]]));
    if (typeof value === 'number') return concat('D', pack([['Float64', value]]));
    if (typeof value === 'string') {
      const text = bytesOf(value.replace(/(\w+)::(.*)/, '$2\0\x01$1'));
      return concat('S', words(text.length), text);
    }
    if (value instanceof Uint8Array) return concat('R', words(value.length), value);
    if (!ArrayBuffer.isView(value)) return concat('I', words(value.int));
    const packed = deflateSync(value);
    return concat(
      value instanceof Int32Array ? 'i' : 'd',
      words(value.length, 1, packed.length),
      packed,
    );
  };
  const writeAll = (list, start) =>
    concat(
      list.reduce(
        (before, record) => concat(before, write(record, start + before.length)),
        new Uint8Array(),
      ),
      END,
    );
  const write = ([name, values, ...inner], start) => {
    const own = concat(...values.map(bytesOfValue));
    const innerStart = start + END.length + name.length + own.length;
    const nested = inner.length > 0 ? writeAll(inner, innerStart) : new Uint8Array();
    const head = sizes(innerStart + nested.length, values.length, own.length);
    return concat(head, Uint8Array.of(name.length), name, own, nested);
  };
  return concat('Kaydara FBX Binary  \0\x1a\0', words(version), writeAll(records, 27));
}

export async function drc({ colors, sequential = true } = {}) {
  const module = await draco.createEncoderModule();
  const [builder, mesh, encoder] = [
    new module.MeshBuilder(),
    new module.Mesh(),
    new module.Encoder(),
  ];
  builder.AddFacesToMesh(mesh, 1, Uint32Array.of(0, 1, 2));
  builder.AddFloatAttributeToMesh(mesh, module.POSITION, 3, 3, Float32Array.from(TRIANGLE));
  if (colors)
    builder.AddUInt8Attribute(mesh, module.COLOR, 3, colors.length / 3, Uint8Array.from(colors));
  encoder.SetEncodingMethod(
    sequential ? module.MESH_SEQUENTIAL_ENCODING : module.MESH_EDGEBREAKER_ENCODING,
  );
  const out = new module.DracoInt8Array();
  const length = encoder.EncodeMeshToDracoBuffer(mesh, out);
  return Uint8Array.from({ length }, (_, i) => out.GetValue(i));
}
