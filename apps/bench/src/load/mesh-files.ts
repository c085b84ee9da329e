// The terrain in the formats that only the benchmark of growth times.
import { zipSync } from 'fflate';
import { decimal, rowsOf, type Terrain } from './terrain-files.ts';

const positionsOf = ({ vertices }: Terrain) => vertices.filter((_, i) => i % 6 < 3);
const pointRows = (terrain: Terrain) =>
  rowsOf(positionsOf(terrain), 3, (row) => row.map(decimal).join(' '));
const faceRows = ({ indices }: Terrain) => rowsOf(indices, 3, (row) => `3 ${row.join(' ')}`);
const bytesOf = ({ buffer }: Float32Array | Uint32Array | Uint8Array) => new Uint8Array(buffer);

export function stl(terrain: Terrain): Uint8Array {
  const { triangles, indices, vertices } = terrain;
  const file = Buffer.alloc(84 + 50 * triangles);
  file.writeUInt32LE(triangles, 80);
  indices.forEach((vertex, corner) => {
    const at = 96 + 50 * Math.floor(corner / 3) + 12 * (corner % 3);
    for (let axis = 0; axis < 3; axis++)
      file.writeFloatLE(vertices[vertex * 6 + axis], at + 4 * axis);
  });
  return file;
}

/** Each of the primitives has its share of the triangles, and its own accessor over all vertices. */
export function gltf(terrain: Terrain, primitives = 1) {
  const [points, indices] = [bytesOf(positionsOf(terrain)), bytesOf(terrain.indices)];
  const edge = (i: number) => 3 * Math.floor((terrain.triangles * i) / primitives);
  const numbers = [...Array(primitives).keys()];
  const json = {
    asset: { version: '2.0' },
    buffers: [{ uri: 'a.bin', byteLength: points.length + indices.length }],
    bufferViews: [
      { buffer: 0, byteLength: points.length },
      { buffer: 0, byteOffset: points.length, byteLength: indices.length },
    ],
    accessors: numbers.flatMap((i) => [
      { bufferView: 0, type: 'VEC3', componentType: 5126, count: points.length / 12 },
      {
        bufferView: 1,
        type: 'SCALAR',
        componentType: 5125,
        byteOffset: 4 * edge(i),
        count: edge(i + 1) - edge(i),
      },
    ]),
    meshes: [
      { primitives: numbers.map((i) => ({ attributes: { POSITION: 2 * i }, indices: 2 * i + 1 })) },
    ],
    nodes: [{ mesh: 0 }],
  };
  return { 'a.gltf': JSON.stringify(json), 'a.bin': Buffer.concat([points, indices]) };
}

export const off = (terrain: Terrain) =>
  `OFF\n${terrain.vertices.length / 6} ${terrain.triangles} 0\n${pointRows(terrain)}${faceRows(terrain)}`;

export const legacyVtk = (terrain: Terrain) => `# vtk DataFile Version 3.0
terrain
ASCII
DATASET POLYDATA
POINTS ${terrain.vertices.length / 6} float
${pointRows(terrain)}POLYGONS ${terrain.triangles} ${4 * terrain.triangles}
${faceRows(terrain)}`;

/** A wedge under each triangle, so that the inner faces have to be found. */
export function vtu(terrain: Terrain): string {
  const { triangles, indices } = terrain;
  const top = positionsOf(terrain);
  const points = new Float32Array(top.length * 2).map((_, i) =>
    i < top.length ? top[i] : top[i - top.length] - Number(i % 3 === 1),
  );
  const corners = new Uint32Array(triangles * 6).map(
    (_, i) => indices[3 * Math.floor(i / 6) + (i % 3)] + (i % 6 < 3 ? 0 : top.length / 3),
  );
  const array = (name: string, type: string, values: Float32Array | Uint32Array | Uint8Array) => {
    const data = Buffer.concat([bytesOf(Uint32Array.of(values.byteLength)), bytesOf(values)]);
    return `<DataArray Name="${name}" type="${type}" format="binary">${data.toString('base64')}</DataArray>`;
  };
  return `<VTKFile type="UnstructuredGrid"><UnstructuredGrid>
<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${triangles}">
<Points>${array('Points', 'Float32', points)}</Points><Cells>
${array('connectivity', 'UInt32', corners)}
${array(
  'offsets',
  'UInt32',
  new Uint32Array(triangles).map((_, i) => 6 * (i + 1)),
)}
${array('types', 'UInt8', new Uint8Array(triangles).fill(13))}
</Cells></Piece></UnstructuredGrid></VTKFile>`;
}

export const collada = (terrain: Terrain) => `<COLLADA><library_geometries><geometry id="g"><mesh>
<source id="s"><float_array>${pointRows(terrain)}</float_array>
<technique_common><accessor stride="3"/></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
<triangles><input semantic="VERTEX" source="#v"/><p>${terrain.indices.join(' ')}</p></triangles>
</mesh></geometry></library_geometries><library_visual_scenes><visual_scene>
<node><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes></COLLADA>`;

export function threeMf(terrain: Terrain): Uint8Array {
  const vertices = rowsOf(positionsOf(terrain), 3, (row) => {
    const [x, y, z] = row.map(decimal);
    return `<vertex x="${x}" y="${y}" z="${z}"/>`;
  });
  const faces = rowsOf(
    terrain.indices,
    3,
    ([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`,
  );
  const model = `<model><resources><object id="1"><mesh><vertices>${vertices}</vertices>
<triangles>${faces}</triangles></mesh></object></resources><build><item objectid="1"/></build></model>`;
  return zipSync({ '3D/3dmodel.model': Buffer.from(model) }, { level: 1 });
}

export function fbx(terrain: Terrain): string {
  const points = Array.from(positionsOf(terrain), decimal);
  // The last corner of a polygon is written inverted.
  const corners = Array.from(terrain.indices, (vertex, i) => (i % 3 === 2 ? ~vertex : vertex));
  return `; FBX 7.4.0 project file
FBXHeaderExtension: {\nFBXVersion: 7400\n}
Objects: {
Geometry: 1, "Geometry::", "Mesh" {
Vertices: *${points.length} {\na: ${points}\n}
PolygonVertexIndex: *${corners.length} {\na: ${corners}\n}
}
Model: 2, "Model::terrain", "Mesh" {\nVersion: 232\n}
}
Connections: {\nC: "OO",2,0\nC: "OO",1,2\n}
`;
}

export async function drc(terrain: Terrain): Promise<Uint8Array> {
  const draco = await (await import('draco3d')).default.createEncoderModule();
  const [builder, mesh, out] = [
    new draco.MeshBuilder(),
    new draco.Mesh(),
    new draco.DracoInt8Array(),
  ];
  const points = positionsOf(terrain);
  builder.AddFacesToMesh(mesh, terrain.triangles, terrain.indices);
  builder.AddFloatAttribute(mesh, draco.POSITION, points.length / 3, 3, points);
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out);
  return Uint8Array.from({ length }, (_, i) => out.GetValue(i));
}
