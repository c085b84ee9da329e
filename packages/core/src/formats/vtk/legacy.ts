import { quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { textBytes, wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';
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
import { LegacyValues, typeOf } from './legacy-values.ts';

/** In the order in which cell data counts them. Those of `CELLS` get their types later. */
const CELL_SECTIONS = new Map([
  ['vertices', POLY_VERTEX],
  ['lines', POLY_LINE],
  ['polygons', POLYGON],
  ['triangle_strips', STRIP],
  ['cells', NaN],
]);

/** The attributes that are declared by a name and a type, and the width of each. */
const WIDTHS = new Map(
  Object.entries({
    vectors: 3,
    normals: 3,
    tensors: 9,
    tensors6: 6,
    global_ids: 1,
    pedigree_ids: 1,
    edge_flags: 1,
  }),
);

/** VTK writes blanks and all beyond ASCII in a name as in a URI. */
function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name.replaceAll('%20', ' ');
  }
}

function readHeader(file: ModelFile) {
  const scanner = new Scanner(file, textBytes(file.bytes));
  const lines = new LegacyValues(scanner, false);
  while (scanner.bytes[scanner.offset] <= 32) scanner.offset++;
  const version = /^#\s*vtk\s+DataFile\s+Version\s+(\d+)/i.exec(scanner.rest())?.[1];
  if (!version) throw scanner.error('it does not start with "# vtk DataFile Version"');
  lines.nextLine();
  // The title may be blank, or stand after blank lines.
  const isEncoding = () =>
    ['ascii', 'binary'].find((word) => scanner.seekWord() && scanner.accept(word));
  let encoding = isEncoding();
  if (!encoding || scanner.hasWord()) {
    lines.nextLine();
    encoding = isEncoding();
  }
  if (!encoding) throw scanner.unexpected('"ASCII" or "BINARY"');
  const body = encoding === 'binary' ? scanner : new Scanner(file, wholeText(file.bytes));
  body.offset = scanner.offset;
  return {
    values: new LegacyValues(body, encoding === 'binary'),
    hasOffsets: Number(version) >= 5,
  };
}

class LegacyReader {
  private readonly values: LegacyValues;
  private readonly scanner: Scanner;
  private readonly hasOffsets: boolean;
  private readonly dataset: Dataset = {
    points: new Float64Array(),
    cells: [],
    pointData: [],
    cellData: [],
  };
  private readonly cells = new Map<string, Cells>();
  private grid: number[] | undefined;
  /** Where attributes go, and the rows that each has. Those of the whole file go nowhere. */
  private section = { arrays: [] as DataArray[], rows: 0 };

  constructor(file: ModelFile) {
    ({ values: this.values, hasOffsets: this.hasOffsets } = readHeader(file));
    this.scanner = this.values.scanner;
  }

  read(): Dataset {
    const { scanner, dataset, values } = this;
    while (scanner.seekWord()) this.readSection(values.word());
    dataset.cells = [...CELL_SECTIONS.keys()].flatMap((name) => this.cells.get(name) ?? []);
    if (dataset.cells.some(({ types }) => Number.isNaN(types))) {
      throw scanner.unexpected('"CELL_TYPES"');
    }
    if (!this.grid) return dataset;
    if (this.grid[0] * this.grid[1] * this.grid[2] * 3 !== dataset.points.length) {
      throw scanner.error(
        `a grid of ${this.grid.join(' by ')} has ${dataset.points.length / 3} points`,
      );
    }
    return { ...dataset, cells: [boundaryOfGrid(this.grid)] };
  }

  private readSection(keyword: string): void {
    const { values, dataset } = this;
    const cellType = CELL_SECTIONS.get(keyword);
    if (cellType !== undefined) this.cells.set(keyword, { types: cellType, ...this.readCells() });
    else if (keyword === 'dataset') this.readKind();
    else if (keyword === 'dimensions') this.grid = [values.count(), values.count(), values.count()];
    else if (keyword === 'cell_types') this.readTypes();
    else if (keyword === 'point_data')
      this.section = { arrays: dataset.pointData, rows: values.count() };
    else if (keyword === 'cell_data')
      this.section = { arrays: dataset.cellData, rows: values.count() };
    else if (keyword === 'field') this.readField();
    else if (keyword !== 'points') this.readAttribute(keyword);
    else {
      dataset.points = values.take(values.count() * 3, values.word())();
      values.skipMetadata(3);
    }
  }

  private readKind(): void {
    const kind = this.values.word();
    if (['structured_points', 'rectilinear_grid'].includes(kind)) throw this.scanner.error(VOLUME);
    if (!['polydata', 'unstructured_grid', 'structured_grid'].includes(kind)) {
      throw this.scanner.error(`VTK data of the kind ${quote(kind)} is not read; save it as VTU`);
    }
  }

  private readCells(): Omit<Cells, 'types'> {
    const { values, scanner } = this;
    const [count, size] = [values.count(), values.count()];
    if (this.hasOffsets) {
      const [offsets, connectivity] = Object.entries({ offsets: count, connectivity: size }).map(
        ([name, length]) => {
          if (!scanner.seekWord() || !scanner.accept(name)) {
            throw scanner.unexpected(`"${name.toUpperCase()}"`);
          }
          const array = values.take(length, values.word())();
          values.skipMetadata(1);
          return array;
        },
      );
      return { connectivity, ends: offsets.subarray(1) };
    }
    // Each cell is its number of points, then those. The numbers are squeezed out.
    const start = scanner.offset;
    const list = values.take(size, 'int')();
    const ends = new Float64Array(Math.min(count, size));
    let [from, to] = [0, 0];
    for (let cell = 0; cell < count; cell++) {
      const points = list[from++];
      if (points !== points >>> 0 || from + points > size) {
        throw scanner.error(`${count} cells do not fit in a list of ${size} numbers`, start);
      }
      for (let i = 0; i < points; i++) list[to++] = list[from++];
      ends[cell] = to;
    }
    if (from < size) throw scanner.error(`${count} cells take ${from} numbers, not ${size}`, start);
    return { connectivity: list.subarray(0, to), ends };
  }

  private readTypes(): void {
    const [cells, count] = [this.cells.get('cells'), this.values.count()];
    if (cells?.ends.length !== count) {
      throw this.scanner.error(`there are ${count} types for ${cells?.ends.length ?? 0} cells`);
    }
    cells.types = this.values.take(count, 'int')();
  }

  private readField(): void {
    const { values, scanner } = this;
    values.word();
    for (let left = values.count(); left > 0; left--) {
      scanner.seekWord();
      const name = scanner.word();
      if (name === 'NULL_ARRAY') continue;
      const [width, rows] = [values.count(), values.count()];
      this.readArray(name, 'data', width, values.word(), rows);
    }
  }

  private readAttribute(keyword: string): void {
    const { values, scanner } = this;
    const name = scanner.word();
    const colorType = values.isBinary ? 'unsigned_char' : 'float';
    const width = WIDTHS.get(keyword);
    if (width) this.readArray(name, keyword === 'normals' ? keyword : 'data', width, values.word());
    else if (keyword === 'texture_coordinates')
      this.readArray(name, 'data', values.count(), values.word());
    else if (keyword === 'lookup_table') values.take(values.count() * 4, colorType);
    else if (keyword === 'color_scalars') {
      const channels = values.count();
      const array = this.readArray(name, roleOfScalars('uint8', channels), channels, colorType);
      const { read } = array;
      if (!values.isBinary) array.read = () => read().map((value) => value * 255);
    } else if (keyword === 'scalars') {
      const type = values.word();
      const channels = scanner.hasWord() ? values.count() : 1;
      const lineEnd = scanner.offset;
      if (scanner.seekWord() && scanner.accept('lookup_table')) scanner.word();
      else scanner.offset = lineEnd;
      this.readArray(name, roleOfScalars(typeOf(type), channels), channels, type);
    } else
      throw scanner.error(`${quote(keyword)} is not a VTK keyword; is a count before it wrong?`);
  }

  private readArray(
    written: string,
    role: DataArray['role'],
    width: number,
    type: string,
    rows = this.section.rows,
  ): DataArray {
    const { values } = this;
    const name = unescaped(written);
    const array: DataArray = { name, role, width, read: () => new Float64Array() };
    if (type.endsWith('string')) values.skipStrings(rows * width);
    else array.read = values.take(rows * width, type);
    values.skipMetadata(width);
    this.section.arrays.push(array);
    return array;
  }
}

export const readLegacy = (file: ModelFile): Dataset => new LegacyReader(file).read();
