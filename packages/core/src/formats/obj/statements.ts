import { CORNERS } from '../../scene/mesh.ts';
import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import { primitivesOfCell } from '../mesh/primitives.ts';
import { quote, quoteSome, SHORT_FACES, SHORT_LINES } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';
import { type Defined, Elements, type Section } from './elements.ts';
import { MtlReader, mtlSideFiles } from './mtl.ts';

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
  readonly counts: Defined = { v: { defined: 0 }, vt: { defined: 0 }, vn: { defined: 0 } };
  readonly faces = new Elements('triangles', this.counts);
  readonly lines = new Elements('segments', this.counts);
  readonly points = new Elements('points', this.counts);
  readonly sections: Section[] = [];
  readonly libraries = new Set<string>();
  /** The materials that stand in the file itself. */
  readonly inline: MtlReader;
  private readonly context: LoadContext;
  private readonly unknown = new Set<string>();
  private readonly extras = new Float64Array(4);
  private names = { object: '', group: '', material: '' };

  constructor(file: ModelFile, context: LoadContext) {
    this.scanner = new Scanner(file, wholeText(file.bytes));
    this.inline = new MtlReader(this.scanner);
    this.context = context;
    this.positions.padTo(3, 0);
    this.normals.padTo(3, 0);
    this.uvs.padTo(2, 0);
    while (this.scanner.seekWord()) {
      this.readStatement();
      context.advance(this.scanner.offset / this.scanner.bytes.length);
    }
    if (this.unknown.size > 0) {
      context.warn(`OBJ statements are skipped: ${quoteSome([...this.unknown])}`);
    }
  }

  private readStatement(): void {
    const { scanner } = this;
    if (scanner.accept('v')) this.readVertex();
    else if (scanner.accept('f')) this.readElement(this.faces);
    else if (scanner.accept('vn')) this.readNormal();
    else if (scanner.accept('vt')) this.readUv();
    else if (scanner.accept('l')) this.readLoose(this.lines);
    else if (scanner.accept('p')) this.readLoose(this.points);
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
    const vertex = ++this.counts.v.defined;
    let count = 0;
    while (count < 4 && scanner.hasWord()) extras[count++] = scanner.number();
    if (count === 2) throw scanner.error('a vertex has 5 numbers; expected 3, 4, 6 or 7');
    if (count < 3) return;
    this.colors.padTo(vertex * 4, NaN);
    for (let i = 0; i < 4; i++) this.colors.push(i < count ? extras[i] : NaN);
  }

  private readNormal(): void {
    for (let axis = 0; axis < 3; axis++) this.normals.push(this.scanner.number());
    this.counts.vn.defined++;
  }

  private readUv(): void {
    const { scanner } = this;
    this.uvs.push(scanner.number());
    this.uvs.push(scanner.hasWord() ? scanner.number() : 0);
    if (scanner.hasWord()) scanner.number();
    this.counts.vt.defined++;
  }

  private readLoose(elements: Elements): void {
    if (this.context.takesLines()) this.readElement(elements);
    else this.scanner.skipWords();
  }

  private readElement(elements: Elements): void {
    const { scanner, faces, lines, points } = this;
    const { kind, positionIndices } = elements;
    const first = positionIndices.length;
    while (scanner.hasWord()) elements.readCorner(scanner);
    const size = positionIndices.length - first;
    if (size < CORNERS[kind] && kind !== 'points') {
      if (scanner.offset >= scanner.bytes.length) {
        throw scanner.unexpected(elements === faces ? 'a corner of a face' : 'a point of a line');
      }
      this.context.warn(elements === faces ? SHORT_FACES : SHORT_LINES);
    }
    elements.section ??= this.startSection(elements);
    elements.section.hasUvs ||= elements.uvIndices.length > first;
    elements.sizes.push(size);
    elements.primitives += primitivesOfCell(kind, size);
    this.context.check('maxTriangles', faces.primitives + lines.primitives + points.primitives);
  }

  private startSection({ kind, primitives }: Elements): Section {
    const section = { ...this.names, kind, firstTriangle: primitives, hasUvs: false };
    this.sections.push(section);
    return section;
  }

  private rename(change: Partial<ObjStatements['names']>): void {
    const names = { ...this.names, ...change };
    const keys = ['object', 'group', 'material'] as const;
    if (keys.some((key) => names[key] !== this.names[key])) {
      for (const elements of [this.faces, this.lines, this.points]) elements.section = undefined;
    }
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
    this.unknown.add(keyword);
    this.scanner.skipWords();
  }
}
