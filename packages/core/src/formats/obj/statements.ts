import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import { trianglesOfFace } from '../mesh/triangulate.ts';
import { POINTS_AND_LINES, quote, quoteSome, SHORT_FACES } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';
import { IndexList } from './index-list.ts';
import { MtlReader, mtlSideFiles } from './mtl.ts';

const SLASH = 47;

/** Faces in a row that share an object, a group and a material. */
export interface Section {
  object: string;
  group: string;
  material: string;
  firstTriangle: number;
  hasUvs: boolean;
}

/**
 * The names that an `mtllib` line may mean, likeliest first: one name with spaces in it, or a list
 * of names in which spaces are escaped or quoted.
 */
export function libraryNames(line: string): [string[], string[]] {
  const words = line.match(/"[^"]*"|(?:\\ |\S)+/g) ?? [];
  return [[line], words.map((word) => word.replaceAll('"', '').replaceAll('\\ ', ' '))];
}

export function objSideFiles(file: ModelFile): string[] {
  const scanner = new Scanner(file, wholeText(file.bytes));
  const lines: string[] = [];
  let hasMaterials = false;
  for (; scanner.seekWord(); scanner.skipLine()) {
    if (scanner.accept('mtllib')) lines.push(scanner.rest());
    else hasMaterials ||= scanner.accept('newmtl');
  }
  return [...lines.flatMap(libraryNames).flat(), ...(hasMaterials ? mtlSideFiles(file) : [])];
}

/** What an OBJ file states. Each list of data starts with a blank entry, for the index 0. */
export class ObjStatements {
  readonly scanner: Scanner;
  readonly positions = new NumberList(Float64Array);
  readonly normals = new NumberList(Float32Array);
  readonly uvs = new NumberList(Float32Array);
  /** RGBA as written, up to the last vertex that has a colour; NaN for what is not written. */
  readonly colors = new NumberList(Float32Array);
  readonly positionIndices = new IndexList('vertex');
  readonly uvIndices = new IndexList('texture coordinate');
  readonly normalIndices = new IndexList('normal');
  readonly sizes = new NumberList(Uint32Array);
  readonly sections: Section[] = [];
  readonly libraries = new Set<string>();
  /** The materials that stand in the file itself. */
  readonly inline: MtlReader;
  private readonly context: LoadContext;
  private readonly unknown = new Set<string>();
  private readonly extras = new Float64Array(4);
  private names = { object: '', group: '', material: '' };
  /** The section that the next face joins; none after a name has changed. */
  private section: Section | undefined;
  private triangles = 0;

  constructor(file: ModelFile, context: LoadContext) {
    this.scanner = new Scanner(file, wholeText(file.bytes));
    this.inline = new MtlReader(this.scanner);
    this.context = context;
    this.positions.padTo(3, 0);
    this.normals.padTo(3, 0);
    this.uvs.padTo(2, 0);
    while (this.scanner.seekWord()) this.readStatement();
    if (this.unknown.size > 0) {
      context.warn(`OBJ statements are skipped: ${quoteSome([...this.unknown])}`);
    }
  }

  private readStatement(): void {
    const { scanner } = this;
    if (scanner.accept('v')) this.readVertex();
    else if (scanner.accept('f')) this.readFace();
    else if (scanner.accept('vn')) this.readNormal();
    else if (scanner.accept('vt')) this.readUv();
    else if (scanner.accept('g')) this.rename({ group: scanner.rest() });
    else if (scanner.accept('o')) this.rename({ object: scanner.rest(), group: '' });
    else if (scanner.accept('usemtl')) this.rename({ material: scanner.rest() });
    else if (scanner.accept('mtllib')) this.libraries.add(scanner.rest());
    else if (scanner.accept('s')) scanner.skipLine();
    else this.readRareStatement();
    // Whatever is left may be a second statement, and losing a vertex would shift every later one.
    if (scanner.hasWord()) throw scanner.unexpected('the end of the line');
  }

  /** `v x y z`, then nothing, a weight that only curves use, or `r g b` and perhaps alpha. */
  private readVertex(): void {
    const { scanner, extras } = this;
    for (let axis = 0; axis < 3; axis++) this.positions.push(scanner.finite());
    const vertex = ++this.positionIndices.defined;
    let count = 0;
    while (count < 4 && scanner.hasWord()) extras[count++] = scanner.number();
    if (count === 2) throw scanner.error('a vertex has 5 numbers; expected 3, 4, 6 or 7');
    if (count < 3) return;
    this.colors.padTo(vertex * 4, NaN);
    for (let i = 0; i < 4; i++) this.colors.push(i < count ? extras[i] : NaN);
  }

  private readNormal(): void {
    for (let axis = 0; axis < 3; axis++) this.normals.push(this.scanner.number());
    this.normalIndices.defined++;
  }

  private readUv(): void {
    const { scanner } = this;
    this.uvs.push(scanner.number());
    this.uvs.push(scanner.hasWord() ? scanner.number() : 0);
    if (scanner.hasWord()) scanner.number();
    this.uvIndices.defined++;
  }

  private readFace(): void {
    const { scanner } = this;
    const first = this.positionIndices.length;
    while (scanner.hasWord()) this.readCorner();
    const size = this.positionIndices.length - first;
    if (size < 3) {
      if (scanner.offset >= scanner.bytes.length) throw scanner.unexpected('a corner of a face');
      this.context.warn(SHORT_FACES);
    }
    this.section ??= this.startSection();
    this.section.hasUvs ||= this.uvIndices.length > first;
    this.sizes.push(size);
    this.triangles += trianglesOfFace(size);
    this.context.check('maxTriangles', this.triangles);
  }

  /** `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  private readCorner(): void {
    const { scanner } = this;
    const start = scanner.offset;
    const corner = this.positionIndices.length;
    const hasVertex = this.positionIndices.read(scanner, corner);
    if (scanner.acceptByte(SLASH)) this.uvIndices.read(scanner, corner);
    if (scanner.acceptByte(SLASH)) this.normalIndices.read(scanner, corner);
    if (hasVertex && scanner.atWordEnd()) return;
    scanner.offset = start;
    throw scanner.unexpected('a corner such as 1, 1/2, 1//3 or 1/2/3');
  }

  private startSection(): Section {
    const section = { ...this.names, firstTriangle: this.triangles, hasUvs: false };
    this.sections.push(section);
    return section;
  }

  private rename(change: Partial<ObjStatements['names']>): void {
    const names = { ...this.names, ...change };
    const keys = ['object', 'group', 'material'] as const;
    if (keys.some((key) => names[key] !== this.names[key])) this.section = undefined;
    this.names = names;
  }

  private readRareStatement(): void {
    const start = this.scanner.offset;
    const keyword = this.scanner.keyword();
    if (this.inline.claims(keyword)) {
      this.scanner.offset = start;
      this.inline.read();
      return;
    }
    // Anything else, such as "v1.0" or a stray number, may be damaged data.
    if (!/^([a-z_]+|curv2)$/i.test(keyword)) {
      throw this.scanner.error(`${quote(keyword)} is not an OBJ statement`);
    }
    if (/^[pl]$/i.test(keyword)) this.context.warn(POINTS_AND_LINES);
    else this.unknown.add(keyword);
    this.scanner.skipWords();
  }
}
