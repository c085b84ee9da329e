import { linearToSrgb } from '../../scene/color.ts';
import { BARE_COLOR } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { CellLists } from '../mesh/cell-lists.ts';
import { fullScaleOf, linearise } from '../mesh/colors.ts';
import { NumberList } from '../mesh/number-list.ts';
import { everyVertex, meshOfPolygons } from '../mesh/polygons.ts';
import { namedByKind } from '../mesh/primitives.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { headOf, wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';

const UNCOLORED = [...BARE_COLOR.slice(0, 3).map(linearToSrgb), 1];

/** The colours that end some rows. */
class RowColors {
  /** RGBA as written; NaN for what is not. */
  private readonly written = new NumberList(Float32Array);

  add(row: number, values: number[], context: LoadContext): void {
    if (values.length === 3 || values.length === 4) {
      this.written.padTo(row * 4, NaN);
      for (const value of values) this.written.push(value);
    } else if (values.length > 0) {
      context.warn('OFF colours that are not RGB or RGBA, such as indices of a map, are skipped');
    }
  }

  finish(rows: number, context: LoadContext): Float32Array | undefined {
    if (this.written.length === 0) return undefined;
    this.written.padTo(rows * 4, NaN);
    const values = this.written.toArray();
    const alphas = values.filter((_, i) => i % 4 === 3);
    if (alphas.every((alpha) => alpha === 0)) {
      context.warn('OFF alpha is 0 throughout, which is taken to mean unused');
      for (let i = 3; i < values.length; i += 4) values[i] = NaN;
    }
    const scales = [fullScaleOf(values), fullScaleOf(alphas)];
    return linearise(
      values.map((value, i) =>
        Number.isNaN(value) ? UNCOLORED[i % 4] : value / scales[i % 4 === 3 ? 1 : 0],
      ),
    );
  }
}

function readCount(scanner: Scanner, what: string): number {
  const count = scanner.number();
  if (count !== count >>> 0) throw scanner.error(`${what} cannot be ${count}`);
  return count;
}

function readHeader(scanner: Scanner) {
  scanner.seekWord();
  // The keyword may be missing, and the counts may follow it with no space, as in ModelNet.
  const start = headOf(scanner.bytes.subarray(scanner.offset, scanner.offset + 16));
  const [keyword = '', uvs, , normals, more] = /^(ST)?(C)?(N)?(4?n?)OFF/i.exec(start) ?? [];
  if (more) throw scanner.error('OFF in other than three dimensions is not read');
  scanner.offset += keyword.length;
  if (scanner.seekWord() && scanner.accept('binary')) {
    throw scanner.error('binary OFF is not read; save it as text, or as PLY');
  }
  const vertices = readCount(scanner, 'the number of vertices');
  const faces = readCount(scanner, 'the number of faces');
  scanner.skipWords();
  return { vertices, faces, hasUvs: !!uvs, hasNormals: !!normals };
}

export function readOff(file: ModelFile, context: LoadContext): Model {
  const scanner = new Scanner(file, wholeText(file.bytes));
  const { vertices, faces, hasUvs, hasNormals } = readHeader(scanner);
  const startRow = (row: number, rows: number, what: string) => {
    if (scanner.seekWord()) return;
    const cause = `the header declares ${rows} ${what}, but the file ends after ${row}`;
    throw scanner.error(`${cause}; is it cut short?`);
  };
  const restOfRow = () => {
    const values = [];
    while (scanner.hasWord()) values.push(scanner.number());
    return values;
  };
  const [positions, normals] = [new NumberList(Float64Array), new NumberList(Float32Array)];
  const [vertexColors, faceColors] = [new RowColors(), new RowColors()];
  for (let vertex = 0; vertex < vertices; vertex++) {
    startRow(vertex, vertices, 'vertices');
    for (let axis = 0; axis < 3; axis++) positions.push(scanner.finite());
    for (let axis = 0; hasNormals && axis < 3; axis++) normals.push(scanner.number());
    vertexColors.add(vertex, hasUvs ? restOfRow().slice(0, -2) : restOfRow(), context);
  }
  const cells = new CellLists(context);
  for (let face = 0; face < faces; face++) {
    startRow(face, faces, 'faces');
    const size = readCount(scanner, "a face's number of corners");
    const list = size === 1 ? cells.points : size === 2 ? cells.segments : cells.triangles;
    for (let corner = 0; corner < size; corner++) {
      const vertex = scanner.number();
      if (vertex !== vertex >>> 0 || vertex >= vertices) {
        throw scanner.error(`a face uses vertex ${vertex}, but there are ${vertices} vertices`);
      }
      list.corners.push(vertex);
    }
    cells.end(list, size, face);
    faceColors.add(face, restOfRow(), context);
  }
  if (scanner.seekWord())
    context.warn('data after the rows that the OFF header declares is skipped');
  const polygons = {
    positions: positions.toArray(),
    normals: hasNormals ? normals.toArray() : undefined,
    vertexColors: vertexColors.finish(vertices, context),
    faceColors: faceColors.finish(faces, context),
  };
  const drawn = faces === 0 ? [everyVertex(vertices)] : cells.finish();
  const meshes = drawn.map((own) =>
    meshOfPolygons(stemOf(file.path), { ...polygons, ...own }, context),
  );
  return { meshes: namedByKind(meshes) };
}
