import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import { RESTART, unrollStrips } from '../mesh/strips.ts';
import { trianglesOfFace } from '../mesh/triangulate.ts';
import { quote } from '../messages.ts';
import { type Column, POSITION, type Table } from '../table/columns.ts';
import { type Field, readField, type Values } from '../table/rows.ts';
import { type Cursor, openCursor } from './cursors.ts';
import type { Element, Header, Property } from './header.ts';
import type { UniformRows } from './uniform-rows.ts';

export const CORNER_LISTS = ['vertex_indices', 'vertex_index'];

/** Other elements and lists are read and dropped. */
const USED_ELEMENTS = ['vertex', 'face', 'tristrips', 'edge'];
const USED_LISTS = [...CORNER_LISTS, 'texcoord'];

const SPARE_VALUES = 'values that the PLY header does not declare are skipped, in the rows of';

/** Of a face: a length and three indices. */
const LEAST_ROW_BYTES = 4;

export interface Tables {
  vertex: Table;
  face: Table;
  edge: Table;
}

/** What the values of any element are checked against. */
interface Vertices {
  count: number;
  /** Whether they are drawn as points, of which some may then have no position. */
  areCloud: boolean;
}

const isVertex = (value: number, vertices: number) => value === value >>> 0 && value < vertices;

function areVertices(values: Values, vertices: number): boolean {
  for (let i = 0; i < values.length; i++) if (!isVertex(values[i], vertices)) return false;
  return true;
}

function areFinite(values: Values): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** Collects one property's values, and checks them while the cursor can still say where they are. */
class ColumnReader {
  readonly property: Property;
  readonly kept: boolean;
  private readonly values = new NumberList(Float64Array);
  private readonly sizes = new NumberList(Uint32Array);
  private readonly isCoordinate: boolean;
  private readonly isCorner: boolean;
  private readonly isStrip: boolean;
  private readonly vertices: number;
  private readonly context: LoadContext;
  private triangles = 0;

  constructor(property: Property, element: string, vertices: Vertices, context: LoadContext) {
    const { name, lengthType } = property;
    this.property = property;
    this.kept = USED_ELEMENTS.includes(element) && (!lengthType || USED_LISTS.includes(name));
    this.isCoordinate = element === 'vertex' && POSITION.includes(name) && !vertices.areCloud;
    this.isCorner = element === 'face' && CORNER_LISTS.includes(name);
    this.isStrip = element === 'tristrips' && CORNER_LISTS.includes(name);
    this.vertices = vertices.count;
    this.context = context;
  }

  readRow(cursor: Cursor): void {
    const { type, lengthType } = this.property;
    const size = lengthType ? cursor.read(lengthType) : 1;
    if (size !== size >>> 0) throw cursor.error(`a list has the length ${size}`);
    if (lengthType && this.kept) this.sizes.push(size);
    for (let i = 0; i < size; i++) {
      const value = cursor.read(type);
      const namesVertex = this.isCorner || (this.isStrip && value !== RESTART);
      if (namesVertex && !isVertex(value, this.vertices)) {
        throw cursor.error(`a face uses vertex ${value}, but there are ${this.vertices} vertices`);
      }
      if (this.isCoordinate && !Number.isFinite(value)) {
        throw cursor.error(`a vertex has the coordinate ${value}`);
      }
      if (this.kept) this.values.push(value);
    }
    if (this.isCorner) {
      this.triangles += trianglesOfFace(size);
      this.context.check('maxTriangles', this.triangles);
    }
  }

  column(): Column {
    const { written: name, type, lengthType } = this.property;
    return { name, type, values: this.values.toArray(), sizes: lengthType && this.sizes.toArray() };
  }

  /** Reads all rows at once. Undefined if a value is wrong, for `readRow` to say where. */
  readAll(rows: UniformRows, field: Field): Column | undefined {
    const { written: name, type, lengthType } = this.property;
    if (this.isStrip) return undefined;
    if (this.isCorner) this.context.check('maxTriangles', rows.count * trianglesOfFace(field.size));
    const values = readField(rows, field);
    if (this.isCorner && !areVertices(values, this.vertices)) return undefined;
    if (this.isCoordinate && !areFinite(values)) return undefined;
    return {
      name,
      type,
      values,
      sizes: lengthType && new Uint32Array(rows.count).fill(field.size),
    };
  }
}

function readUniformTable(rows: UniformRows, readers: ColumnReader[]): Table | undefined {
  const table: Table = new Map();
  for (const [i, reader] of readers.entries()) {
    if (!reader.kept) continue;
    const column = reader.readAll(rows, rows.fields[i]);
    if (!column) return undefined;
    table.set(reader.property.name, column);
  }
  return table;
}

function readTable(
  cursor: Cursor,
  element: Element,
  vertices: Vertices,
  context: LoadContext,
): Table {
  const { name, count, properties } = element;
  const readers = properties.map((property) => new ColumnReader(property, name, vertices, context));
  const table = cursor.readUniform?.(element, (rows) => readUniformTable(rows, readers));
  if (table) return table;
  for (let row = 0; row < count && readers.length > 0; row++) {
    if (!cursor.startRow()) {
      const cause = `the header declares ${count} rows of ${quote(name)}, but the file ends after ${row}`;
      throw cursor.error(`${cause}; is it cut short?`);
    }
    for (let i = 0; i < readers.length; i++) readers[i].readRow(cursor);
    if (cursor.endRow()) context.warnOf(name, SPARE_VALUES);
  }
  const kept = readers.filter((reader) => reader.kept);
  return new Map(kept.map((reader) => [reader.property.name, reader.column()]));
}

/** Triangle strips as a table of faces. */
function facesOfStrips(strips: Table, context: LoadContext): Table {
  const [lists] = CORNER_LISTS.flatMap((name) => strips.get(name) ?? []);
  if (!lists?.sizes) return new Map();
  const { corners: values } = unrollStrips(lists.values, lists.sizes, context);
  const sizes = new Uint32Array(values.length / 3).fill(3);
  return new Map([[CORNER_LISTS[0], { ...lists, values, sizes }]]);
}

/** Reads all elements, in whatever order they come. */
export function readTables(header: Header, context: LoadContext): Tables & { isCloud: boolean } {
  const cursor = openCursor(header);
  const [vertex, face, strips, edge] = USED_ELEMENTS.map((wanted) =>
    header.elements.find(({ name }) => name === wanted),
  );
  const vertices = {
    count: vertex?.count ?? 0,
    areCloud: ![face, strips, edge].some((own) => own?.count),
  };
  // Refuses before the vertices are read. A count that the file has no room for is damage instead.
  const drawn = vertices.areCloud ? vertices.count : (face?.count ?? 0) + (edge?.count ?? 0);
  if (drawn * LEAST_ROW_BYTES <= header.scanner.bytes.length) context.check('maxTriangles', drawn);
  const tables: Tables = { vertex: new Map(), face: new Map(), edge: new Map() };
  for (const element of header.elements) {
    const table = readTable(cursor, element, vertices, context);
    if (element === vertex) tables.vertex = table;
    else if (element.count === 0) continue;
    else if (element === face) tables.face = table;
    else if (element === strips && !face?.count) tables.face = facesOfStrips(table, context);
    else if (element === edge) tables.edge = table;
    else context.warnAbout('the PLY element', element.name, 'is skipped');
  }
  if (cursor.hasMore()) context.warn('data after the rows that the PLY header declares is skipped');
  return { ...tables, isCloud: vertices.areCloud };
}
