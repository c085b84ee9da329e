import type { LoadContext } from '../load-context.ts';
import { invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { textBytes } from '../text/decode.ts';
import { indexOfText } from '../text/search.ts';
import { readXml, type XmlElement } from '../text/xml.ts';
import {
  type Cells,
  type DataArray,
  type Dataset,
  POLY_LINE,
  POLY_VERTEX,
  POLYGON,
  roleOfScalars,
  STRIP,
  VOLUME,
} from './dataset.ts';
import { boundaryOfGrid } from './grids.ts';
import { arrayReader, type ReadArray, typeOfArray } from './xml-arrays.ts';

const POLY_SECTIONS = { Verts: POLY_VERTEX, Lines: POLY_LINE, Polys: POLYGON, Strips: STRIP };

/** Cuts off the appended data, which need not be text, and closes the XML before it. */
function splitAppended(file: ModelFile): { xml: ModelFile; appended: Uint8Array } {
  const bytes = textBytes(file.bytes);
  const tag = indexOfText(bytes, '<AppendedData');
  if (tag < 0) return { xml: file, appended: new Uint8Array() };
  const mark = indexOfText(bytes, '_', tag);
  if (mark < 0) throw invalidModel(file, 'the appended data is missing; is the file cut short?');
  const end = new TextEncoder().encode('</AppendedData></VTKFile>');
  const head = new Uint8Array(mark + end.length);
  head.set(bytes.subarray(0, mark));
  head.set(end, mark);
  return { xml: { ...file, bytes: head }, appended: bytes.subarray(mark + 1) };
}

const named = (section: XmlElement | undefined, name: string) =>
  section?.all('DataArray').find(({ attributes }) => attributes.Name === name);

function dataOf(section: XmlElement | undefined, read: ReadArray): DataArray[] {
  return (section?.children ?? []).map((array) => {
    const name = array.attributes.Name ?? '';
    const width = array.count('NumberOfComponents', 1);
    const { Scalars, Normals } = section?.attributes ?? {};
    const scalars = name === Scalars ? roleOfScalars(typeOfArray(array), width) : 'data';
    const role = name === Normals && width === 3 ? 'normals' : scalars;
    return { name, role, width, read: () => read(array) };
  });
}

/** The faces of polyhedra, as VTK wrote them before version 9.4, or as it does since. */
function polyhedraOf(section: XmlElement, read: ReadArray): Cells['facesOf'] {
  const [list, listEnds, points, pointEnds, faces, faceEnds] = [
    ...['faces', 'faceoffsets', 'face_connectivity', 'face_offsets'],
    ...['polyhedron_to_faces', 'polyhedron_offsets'],
  ].map((name) => {
    const array = named(section, name);
    return array && read(array);
  });
  if (list && listEnds) {
    // Other cells have -1 for an end.
    let end = 0;
    const starts = listEnds.map((own) => {
      const start = end;
      end = Math.max(end, own);
      return start;
    });
    return (cell) => list.subarray(starts[cell], listEnds[cell]);
  }
  const slice = (values: Float64Array, ends: Float64Array, i: number) => {
    const [start, end] = [i === 0 ? 0 : ends[i - 1], ends[i]];
    if (start >= 0 && end >= start && end <= values.length) return [...values.subarray(start, end)];
    throw section.error('the faces of a polyhedron are damaged');
  };
  return (cell) => {
    if (!points || !pointEnds || !faces || !faceEnds)
      throw section.error('polyhedra have no faces');
    const own = slice(faces, faceEnds, cell).map((face) => slice(points, pointEnds, face));
    return [own.length, ...own.flatMap((face) => [face.length, ...face])];
  };
}

function cellsOf(piece: XmlElement, name: string, read: ReadArray, type?: number): Cells[] {
  const count = piece.count(`NumberOf${name}`, 0);
  if (count === 0) return [];
  const section = piece.first(name);
  const array = (arrayName: string, length?: number) => {
    const found = named(section, arrayName);
    if (!found) throw (section ?? piece).error(`<${name}> has no array "${arrayName}"`);
    return read(found, length);
  };
  const [connectivity, ends] = [array('connectivity'), array('offsets', count)];
  if (type !== undefined || !section) return [{ types: type ?? 0, connectivity, ends }];
  return [
    { types: array('types', count), connectivity, ends, facesOf: polyhedraOf(section, read) },
  ];
}

function readPiece(piece: XmlElement, kind: string, read: ReadArray): Dataset {
  const pointData = dataOf(piece.first('PointData'), read);
  const cellData = dataOf(piece.first('CellData'), read);
  const readPoints = (count: number) => {
    const array = piece.first('Points', 'DataArray');
    if (!array && count > 0) throw piece.error('the piece has no <Points>');
    return array && count > 0 ? read(array, count * 3) : new Float64Array();
  };
  if (kind === 'StructuredGrid') {
    const extent = piece.attributes.Extent?.trim().split(/\s+/).map(Number) ?? [];
    const size = [0, 2, 4].map((at) => extent[at + 1] - extent[at] + 1);
    if (!size.every((n) => n === n >>> 0)) throw piece.error('the piece has no valid "Extent"');
    const points = readPoints(size[0] * size[1] * size[2]);
    return { points, cells: [boundaryOfGrid(size)], pointData, cellData };
  }
  const cells =
    kind === 'PolyData'
      ? Object.entries(POLY_SECTIONS).flatMap(([name, type]) => cellsOf(piece, name, read, type))
      : cellsOf(piece, 'Cells', read);
  return { points: readPoints(piece.count('NumberOfPoints')), cells, pointData, cellData };
}

/** What reads each piece of a VTP, VTU or VTS file. */
export async function openPieces(
  file: ModelFile,
  context: LoadContext,
): Promise<(() => Dataset)[]> {
  const { xml, appended } = splitAppended(file);
  const [root] = await readXml(xml);
  if (root.name !== 'VTKFile')
    throw root.error(`expected <VTKFile>, but found ${quote(root.name)}`);
  const kind = root.attributes.type ?? '';
  if (['ImageData', 'RectilinearGrid'].includes(kind)) throw root.error(VOLUME);
  if (!['PolyData', 'UnstructuredGrid', 'StructuredGrid'].includes(kind)) {
    const advice = 'supply the files of its pieces, or save it as one VTU file';
    throw root.error(`VTK data of the kind ${quote(kind)} is not read; ${advice}`);
  }
  const read = await arrayReader(root, appended, context);
  return root.all(kind, 'Piece').map((piece) => () => readPiece(piece, kind, read));
}
