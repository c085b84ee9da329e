import type { PrimitiveKind } from '../../scene/scene.ts';
import { NumberList } from '../mesh/number-list.ts';
import type { Scanner } from '../text/scanner.ts';
import { IndexList } from './index-list.ts';

const SLASH = 47;
const NOUNS = { triangles: 'a face', segments: 'a line', points: 'a point' };

/** How many lines of `v`, `vt` and `vn` there have been so far. */
export type Defined = Record<'v' | 'vt' | 'vn', { defined: number }>;

/** Elements of one kind in a row that share an object, a group and a material. */
export interface Section {
  kind: PrimitiveKind;
  object: string;
  group: string;
  material: string;
  firstTriangle: number;
  hasUvs: boolean;
}

/** All of a file's faces, or its lines, or its points. */
export class Elements {
  readonly positionIndices: IndexList;
  readonly uvIndices: IndexList;
  readonly normalIndices: IndexList;
  readonly sizes = new NumberList(Uint32Array);
  /** The section that the next one joins; none after a name has changed. */
  section: Section | undefined;
  primitives = 0;

  constructor(
    readonly kind: PrimitiveKind,
    { v, vt, vn }: Defined,
  ) {
    this.positionIndices = new IndexList('vertex', NOUNS[kind], v);
    this.uvIndices = new IndexList('texture coordinate', NOUNS[kind], vt);
    this.normalIndices = new IndexList('normal', NOUNS[kind], vn);
  }

  /** `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  readCorner(scanner: Scanner): void {
    const start = scanner.offset;
    const corner = this.positionIndices.length;
    const hasVertex = this.positionIndices.read(scanner, corner);
    if (scanner.acceptByte(SLASH)) this.uvIndices.read(scanner, corner);
    if (scanner.acceptByte(SLASH)) this.normalIndices.read(scanner, corner);
    if (hasVertex && scanner.atWordEnd()) return;
    scanner.offset = start;
    throw scanner.unexpected('a corner such as 1, 1/2, 1//3 or 1/2/3');
  }
}
