import lz4 from 'lz4js';
import { describe, expect, test } from 'vitest';
import { triangleCount } from '../../scene/scene.ts';
import { atCorners, concat, cornersOf, load, pack } from '../testing/load.ts';
import { BINARY_VTK, legacyVtk, VTK, vtp, ZLIB } from '../testing/mesh-samples.ts';
import { TRIANGLE_CORNERS } from '../testing/samples.ts';

const loadVtk = (content, limits) => load({ 'a.vtk': content }, limits);

/** The volume that the triangles enclose, which is right only if they are closed and face out. */
function volumeOf(scene) {
  const corners = atCorners(scene, 'positions', 3).map((point) => point.map((value) => value + 1));
  let volume = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = corners.slice(at, at + 3);
    for (const [x, y, z] of [
      [0, 1, 2],
      [1, 2, 0],
      [2, 0, 1],
    ])
      volume += a[x] * (b[y] * c[z] - b[z] * c[y]);
  }
  return volume / 6;
}

/** Two unit cubes on top of each other: point i is at its binary digits z, y, x. */
const POINTS = Array.from({ length: 12 }, (_, i) => `${i & 1} ${(i >> 1) & 1} ${i >> 2}`).join(
  '\n',
);

function grid(...cells) {
  const lists = cells.map(([, ...points]) => [points.length, ...points]);
  return legacyVtk(`DATASET UNSTRUCTURED_GRID
POINTS 12 float
${POINTS}
CELLS ${cells.length} ${lists.flat().length}
${lists.map((list) => list.join(' ')).join('\n')}
CELL_TYPES ${cells.length}
${cells.map(([type]) => type).join(' ')}
`);
}

const TETRA_FACES = [
  [0, 2, 1],
  [0, 1, 4],
  [0, 4, 2],
  [1, 2, 4],
];
const POLYHEDRON = [4, ...TETRA_FACES.flatMap((face) => [3, ...face])];

describe('a grid shows its outer surface, facing out', () => {
  test.each([
    ['a tetrahedron', [[10, 0, 1, 2, 4]], 4, 1 / 6],
    ['a tetrahedron in mirror order', [[10, 0, 2, 1, 4]], 4, 1 / 6],
    ['a quadratic tetrahedron', [[24, 0, 1, 2, 4, 5, 6, 7, 8, 9, 10]], 4, 1 / 6],
    ['a polyhedron', [[42, ...POLYHEDRON]], 4, 1 / 6],
    ['a pyramid', [[14, 0, 1, 3, 2, 4]], 6, 1 / 3],
    [
      'two wedges',
      [
        [13, 0, 2, 1, 4, 6, 5],
        [13, 1, 3, 2, 5, 7, 6],
      ],
      12,
      1,
    ],
    [
      'a hexahedron under a voxel',
      [
        [12, 0, 1, 3, 2, 4, 5, 7, 6],
        [11, 4, 5, 6, 7, 8, 9, 10, 11],
      ],
      20,
      2,
    ],
    [
      'a solid with one of its faces as a cell too',
      [
        [5, 0, 2, 1],
        [10, 0, 1, 2, 4],
      ],
      4,
      1 / 6,
    ],
  ])('of %s', async (_, cells, triangles, volume) => {
    const scene = await loadVtk(grid(...cells));
    expect([triangleCount(scene), volumeOf(scene)]).toEqual([triangles, expect.closeTo(volume)]);
  });

  const array = (name, values) =>
    `<DataArray type="Int32" Name="${name}">${values.join(' ')}</DataArray>`;
  const xml = (kind, counts, inside = '') => `<VTKFile type="${kind}"><${kind}><Piece ${counts}>
<Points><DataArray type="Float32">${POINTS}</DataArray></Points>${inside}</Piece></${kind}></VTKFile>`;

  test.each([
    { faces: POLYHEDRON, faceoffsets: [17] },
    {
      face_connectivity: TETRA_FACES.flat(),
      face_offsets: [3, 6, 9, 12],
      polyhedron_to_faces: [0, 1, 2, 3],
      polyhedron_offsets: [4],
    },
  ])('of a polyhedron in XML, layout %#', async (faces) => {
    const arrays = Object.entries({
      connectivity: [0, 1, 2, 4],
      offsets: [4],
      types: [42],
      ...faces,
    });
    const cells = `<Cells>${arrays.map((entry) => array(...entry)).join('')}</Cells>`;
    const scene = await loadVtk(
      xml('UnstructuredGrid', 'NumberOfPoints="12" NumberOfCells="1"', cells),
    );
    expect(volumeOf(scene)).toBeCloseTo(1 / 6);
  });

  test.each([
    legacyVtk(`DATASET STRUCTURED_GRID\nDIMENSIONS 2 2 3\nPOINTS 12 float\n${POINTS}`),
    xml('StructuredGrid', 'Extent="0 1 0 1 4 6"'),
  ])('of structured grid %#', async (text) => {
    const scene = await loadVtk(text);
    expect([triangleCount(scene), volumeOf(scene)]).toEqual([20, expect.closeTo(2)]);
  });
});

test('reads strips and pixels, and names what it does not draw', async () => {
  const scene = await loadVtk(`${grid([6, 0, 1, 2, 3], [8, 4, 5, 6, 7], [99, 0])}
POINT_DATA 12
SCALARS von%20Mises float
${'1 '.repeat(12)}
METADATA
INFORMATION 0

FIELD more 1
labels 1 12 string
${'a b\n'.repeat(12)}`);
  expect(cornersOf(scene)).toBe(
    `${TRIANGLE_CORNERS} 0,1,0 1,0,0 1,1,0 0,0,1 1,0,1 1,1,1 0,0,1 1,1,1 0,1,1`,
  );
  expect(scene.warnings.join()).toMatch(/"99".*not of numbers.*: "labels"/);
  expect(scene.meshes[0].arrays.map(({ name }) => name)).toEqual(['von Mises']);
});

test.each([
  `${VTK.replace('POLYGONS', 'LINES 1 3\n2 0 1\nPOLYGONS')}CELL_DATA 2\nCOLOR_SCALARS c 4\n0 0 0 1 1 0 0 0.2`,
  concat(BINARY_VTK, 'CELL_DATA 1\nCOLOR_SCALARS c 4\n', pack([['Uint8', 255, 0, 0, 51]])),
  vtp().replace(
    '<Points>',
    `<PointData Scalars="c"><DataArray type="UInt8" Name="c" NumberOfComponents="4">${'255 0 0 51 '.repeat(3)}</DataArray></PointData><Points>`,
  ),
])('reads colours and opacity, case %#', async (content) => {
  expect(atCorners(await loadVtk(content), 'colors', 4)[1]).toEqual([1, 0, 0, 0.2]);
});

/** A block of literals alone is valid LZ4, and is what the library leaves so short a block as. */
const LZ4 = {
  name: 'vtkLZ4DataCompressor',
  pack(block) {
    const packed = new Uint8Array(lz4.compressBound(block.length));
    const length = lz4.compressBlock(block, packed, 0, block.length, new Uint32Array(65_536));
    return length > 0 ? packed.slice(0, length) : Uint8Array.of(block.length << 4, ...block);
  },
};

describe.each(['binary', 'raw', 'base64'])('XML with %s data', (encoding) => {
  test.each([
    {},
    { compress: ZLIB },
    { compress: LZ4 },
    { compress: ZLIB, header: 'Uint64', little: false },
  ])('is read, case %#', async (options) => {
    expect(cornersOf(await loadVtk(vtp({ encoding, ...options })))).toBe(TRIANGLE_CORNERS);
  });
});

test.each([
  [VTK.replace('0 1 2', '0 1 3'), /cell 0 uses point 3, but there are 3/],
  [VTK.replace('POINTS 3', 'POINTS 4'), /line 7: expected a number, but found "POLYGONS"/],
  [VTK.replace('POINTS 3', 'POINTS 999999999'), /line 5: .*cut short/],
  [VTK.replace('1 4\n', '2 4\n'), /2 cells do not fit/],
  [BINARY_VTK.slice(0, 100), /byte \d+: .*cut short/],
  [legacyVtk('DATASET STRUCTURED_POINTS\n'), /VTK volume/],
  [vtp().replace('Points="3"', 'Points="4"'), /line 4: .*"Points" has 9 values instead of 12/],
  [vtp().slice(0, -20), /XML is broken.*cut short/],
  [vtp({ encoding: 'raw' }).slice(0, -30), /"offsets" ends early/],
  [vtp({ compress: { name: 'vtkLZMADataCompressor' } }), /LZMA.* is not read/],
])('refuses broken file %#', async (content, message) => {
  await expect(loadVtk(content)).rejects.toThrow(message);
});

test('holds compressed arrays to the limit on unpacked data', async () => {
  const content = vtp({ encoding: 'binary', compress: ZLIB });
  await expect(loadVtk(content, { maxUnzipped: 52 })).resolves.toBeDefined();
  await expect(loadVtk(content, { maxUnzipped: 51 })).rejects.toThrow('--max-unzipped');
});
