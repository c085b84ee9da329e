import { CORNERS } from '../../scene/mesh.ts';
import type { LoadContext } from '../load-context.ts';
import { rgbaOf } from '../mesh/colors.ts';
import { Compactor, gather, pick, sequence } from '../mesh/indexing.ts';
import { NumberList } from '../mesh/number-list.ts';
import { primitivesOfCells, segmentsOf } from '../mesh/primitives.ts';
import { unrollStrips } from '../mesh/strips.ts';
import type { Surface } from '../mesh/surface.ts';
import { triangulate } from '../mesh/triangulate.ts';
import { SHORT_FACES, SHORT_LINES } from '../messages.ts';
import type { XmlElement } from '../text/xml.ts';
import type { Collada } from './document.ts';

export const FACE_KINDS = ['triangles', 'polylist', 'polygons', 'tristrips', 'trifans'];
export const LINE_KINDS = ['lines', 'linestrips'];

const kindOf = (name: string) => (LINE_KINDS.includes(name) ? 'segments' : 'triangles');

/** Rows of `width` numbers. */
interface Source {
  values: Float64Array;
  width: number;
  count: number;
}

/** Turns `<triangles>` and its kin into surfaces. Each source is parsed once, however many use it. */
export class Primitives {
  private readonly collada: Collada;
  private readonly context: LoadContext;
  private readonly sources = new Map<XmlElement, Source>();
  private readonly compactor = new Compactor();

  constructor(collada: Collada, context: LoadContext) {
    this.collada = collada;
    this.context = context;
  }

  surfaceOf(primitive: XmlElement): Surface | undefined {
    const inputs = primitive.all('input').flatMap((input) => {
      const offset = input.count('offset', 0);
      if (input.attributes.semantic !== 'VERTEX') return [{ input, offset }];
      const shared = this.collada.follow(input, 'source', 'vertices').all('input');
      return shared.map((own) => ({ input: own, offset }));
    });
    const stride = inputs.reduce((most, { offset }) => Math.max(most, offset + 1), 1);
    const { list, sizes } = this.readFaces(primitive, stride);
    if (list.length === 0) return undefined;

    /** Only the rows that are used, since many small meshes may share a large source. */
    const attribute = (semantic: string, least: number, most = least) => {
      const found = inputs.find(({ input }) => input.attributes.semantic === semantic);
      if (!found) return undefined;
      const { values, width, count } = this.sourceOf(found.input);
      // Some exporters declare normals or UVs, and write none.
      if (count === 0 && semantic !== 'POSITION') return undefined;
      if (width < least) throw found.input.error(`${semantic} has ${width} numbers to a row`);
      const rows = new Uint32Array(list.length / stride).map((_, corner) => {
        const row = list[corner * stride + found.offset];
        if (row === row >>> 0 && row < count) return row;
        // Blender writes -1 for corners that were never unwrapped.
        if (row === -1 && semantic === 'TEXCOORD') return 0;
        throw primitive.error(`a face uses ${semantic} ${row}, but there are ${count}`);
      });
      const { indices, used } = this.compactor.compact(rows, count);
      const all = gather(new Float64Array(used.length * width), values, used, width);
      const kept = Math.min(width, most);
      return { values: kept < width ? all.filter((_, i) => i % width < kept) : all, indices, kept };
    };
    const positions = attribute('POSITION', 3);
    if (!positions) throw primitive.error(`<${primitive.name}> has no positions`);
    const picks = this.trianglesOf(primitive.name, positions, sizes);
    const [normals, uvs] = [attribute('NORMAL', 3), attribute('TEXCOORD', 2)].map(
      (own) => own && { values: Float32Array.from(own.values), indices: pick(own.indices, picks) },
    );
    const colors = attribute('COLOR', 3, 4);
    return {
      kind: kindOf(primitive.name),
      positions: { values: positions.values, indices: pick(positions.indices, picks) },
      normals,
      uvs,
      colors: colors && {
        values: rgbaOf(colors.values, colors.kept, 1),
        indices: pick(colors.indices, picks),
      },
    };
  }

  /** The indices of all corners, `stride` for each, and the number of corners of each face. */
  private readFaces(primitive: XmlElement, stride: number) {
    const outlines = primitive.children.flatMap((child) => {
      if (child.name !== 'ph') return child.name === 'p' ? [child] : [];
      this.context.warn('holes in COLLADA polygons are filled; export the file with triangles');
      return child.all('p');
    });
    const list = new NumberList(Float64Array);
    const lengths = outlines.map((outline) => {
      const numbers = outline.numbers();
      for (const value of numbers) list.push(value);
      return numbers.length / stride;
    });
    const corners = list.length / stride;
    let sizes = Uint32Array.from(primitive.first('vcount')?.numbers() ?? lengths);
    if (primitive.name === 'triangles') sizes = new Uint32Array(Math.floor(corners / 3)).fill(3);
    if (primitive.name === 'lines') sizes = new Uint32Array(Math.floor(corners / 2)).fill(2);
    const declared = sizes.reduce((sum, size) => sum + size, 0);
    if (declared !== corners) {
      throw primitive.error(
        `its faces need ${declared * stride} indices, but it has ${list.length}`,
      );
    }
    const kind = kindOf(primitive.name);
    this.context.check('maxTriangles', primitivesOfCells(kind, sizes));
    if (sizes.some((size) => size < CORNERS[kind])) {
      this.context.warn(kind === 'triangles' ? SHORT_FACES : SHORT_LINES);
    }
    return { list: list.toArray(), sizes };
  }

  /** Three places among the corners for each triangle, or two for each segment. */
  private trianglesOf(kind: string, { values, indices }: Surface['positions'], sizes: Uint32Array) {
    if (LINE_KINDS.includes(kind)) return segmentsOf(sizes);
    if (kind === 'tristrips')
      return unrollStrips(sequence(indices.length), sizes, this.context).corners;
    // Faces without area are split as fans.
    return triangulate(
      kind === 'trifans' ? new Float32Array(values.length) : values,
      indices,
      sizes,
    );
  }

  private sourceOf(input: XmlElement): Source {
    const element = this.collada.follow(input, 'source', 'source');
    const known = this.sources.get(element);
    if (known) return known;
    const accessor = element.first('technique_common', 'accessor');
    if (!accessor) throw element.error('<source> has no <accessor>');
    const array =
      element.first('float_array') ?? this.collada.follow(accessor, 'source', 'float_array');
    const values = array.numbers().subarray(accessor.count('offset', 0));
    const width = accessor.count('stride', 1);
    const source = { values, width, count: width && Math.floor(values.length / width) };
    this.sources.set(element, source);
    return source;
  }
}
