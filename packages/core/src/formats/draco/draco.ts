import type { DecoderModule } from 'draco3d';
import { byLibrary } from '../libraries.ts';
import type { LoadContext } from '../load-context.ts';
import { fullScaleOf, rgbaOf } from '../mesh/colors.ts';
import { everyVertex, meshOfPolygons, type Polygons } from '../mesh/polygons.ts';
import { invalidModel } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { loadDraco } from './decoder.ts';

const HEADER_BYTES = 11;
const POINT_CLOUD = 0;
const EDGEBREAKER = 1;

/** The number of faces or points, where today's stream states it at a place that is known. Else 0. */
function declaredCount(bytes: Uint8Array): number {
  const [major, minor, kind, method, , flags] = bytes.subarray(5, HEADER_BYTES);
  if (kind === POINT_CLOUD) {
    const count = bytes.subarray(HEADER_BYTES, HEADER_BYTES + 4);
    return flags === 0 ? count.reduceRight((sum, byte) => sum * 256 + byte, 0) : 0;
  }
  if (major !== 2 || minor !== 2 || flags !== 0) return 0;
  let at = HEADER_BYTES;
  const varint = () => {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      value += (bytes[at] & 127) * 2 ** shift;
      if (!(bytes[at++] >= 128)) break;
    }
    return value;
  };
  if (method === EDGEBREAKER) {
    at++;
    varint();
  }
  return varint();
}

function decode(file: ModelFile, draco: DecoderModule, context: LoadContext): Polygons {
  const [decoder, buffer] = [new draco.Decoder(), new draco.DecoderBuffer()];
  const faced = file.bytes[7] === POINT_CLOUD ? undefined : new draco.Mesh();
  const mesh = faced ?? new draco.PointCloud();
  buffer.Init(new Int8Array(file.bytes), file.bytes.length);
  const status = faced
    ? decoder.DecodeBufferToMesh(buffer, faced)
    : decoder.DecodeBufferToPointCloud(buffer, mesh);
  if (!status.ok()) throw new Error(status.error_msg());
  const [faces, points] = [faced?.num_faces() ?? 0, mesh.num_points()];
  context.check('maxTriangles', faced ? faces : points);
  const copyOut = (words: number, fill: (at: number) => unknown) => {
    const at = draco._malloc(words * 4) >>> 0;
    if (at === 0 || fill(at) === false) throw new Error('an attribute cannot be read');
    return draco.HEAPU8.slice(at, at + words * 4).buffer;
  };
  const attribute = (kind: number, ...widths: number[]) => {
    const id = decoder.GetAttributeId(mesh, kind);
    const source = id >= 0 ? decoder.GetAttribute(mesh, id) : undefined;
    if (!source || !widths.includes(source.num_components())) return undefined;
    const words = points * source.num_components();
    return new Float32Array(
      copyOut(words, (at) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, source, draco.DT_FLOAT32, words * 4, at),
      ),
    );
  };
  const positions = attribute(draco.POSITION, 3);
  const cells = faced
    ? {
        corners: new Uint32Array(
          copyOut(faces * 3, (at) => decoder.GetTrianglesUInt32Array(faced, faces * 12, at)),
        ),
        sizes: new Uint32Array(faces).fill(3),
      }
    : everyVertex(points);
  if (!positions || cells.corners.some((corner) => corner >= points)) {
    throw invalidModel(file, 'it uses vertices that it has no positions for');
  }
  const colors = attribute(draco.COLOR, 3, 4);
  return {
    positions,
    ...cells,
    normals: attribute(draco.NORMAL, 3),
    vertexColors: colors && rgbaOf(colors, colors.length / points, fullScaleOf(colors)),
  };
}

export async function readDraco(file: ModelFile, context: LoadContext): Promise<Model> {
  context.check('maxTriangles', declaredCount(file.bytes));
  const draco = await loadDraco();
  const polygons = byLibrary(file, 'Draco data', () => decode(file, draco, context));
  return { meshes: [meshOfPolygons(stemOf(file.path), polygons, context)] };
}
