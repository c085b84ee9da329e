import { type Accessor, MathUtils, Primitive } from '@gltf-transform/core';
import { PellucidError } from '../../protocol/index.ts';
import { CORNERS } from '../../scene/mesh.ts';
import type { DataArray, PrimitiveKind } from '../../scene/scene.ts';
import { narrowed } from '../mesh/data-arrays.ts';
import { type Compactor, gather, pick, sequence } from '../mesh/indexing.ts';
import { segmentsOf } from '../mesh/primitives.ts';

const { POINTS, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;

export function kindOf(primitive: Primitive): PrimitiveKind {
  const mode = primitive.getMode();
  if (mode === POINTS) return 'points';
  return mode < TRIANGLES ? 'segments' : 'triangles';
}

/** The segments of a strip or a loop. A loop of two is one segment, or it would blend twice. */
function chain(vertices: Uint32Array, isLoop: boolean): Uint32Array {
  const size = vertices.length + Number(isLoop && vertices.length > 2);
  return pick(
    vertices,
    segmentsOf(Uint32Array.of(size)).map((place) => place % vertices.length),
  );
}

/** The triangles of a strip or a fan, in the order and with the winding that glTF gives them. */
function unroll(vertices: Uint32Array, isFan: boolean): Uint32Array {
  const count = Math.max(vertices.length - 2, 0);
  const triangles = new Uint32Array(count * 3);
  for (let i = 0; i < count; i++) {
    triangles[i * 3] = vertices[isFan ? i + 1 : i];
    triangles[i * 3 + 1] = vertices[isFan ? i + 2 : i + 1 + (i % 2)];
    triangles[i * 3 + 2] = vertices[isFan ? 0 : i + 2 - (i % 2)];
  }
  return triangles;
}

/** A primitive's corners, over only the vertices that they use: many primitives can share more. */
export class Vertices {
  readonly primitive: Primitive;
  readonly kind: PrimitiveKind;
  readonly indices: Uint32Array;
  readonly count: number;
  readonly error: (cause: string) => Error;
  private readonly used: Uint32Array;
  private readonly stored: number;
  private readonly weights: number[];

  constructor(
    primitive: Primitive,
    weights: number[],
    compactor: Compactor,
    error: (cause: string) => Error,
  ) {
    this.primitive = primitive;
    this.kind = kindOf(primitive);
    this.weights = weights;
    this.error = error;
    this.stored = primitive.getAttribute('POSITION')?.getCount() ?? 0;
    const { indices, used } = compactor.compact(this.corners(), this.stored);
    this.indices = indices;
    this.used = used;
    this.count = used.length;
  }

  /**
   * An attribute as plain numbers, if the primitive has it, with each morph target added at its
   * weight. Its elements must be `widths` wide.
   */
  read(name: string, ...widths: number[]): Float64Array | undefined {
    const accessor = this.primitive.getAttribute(name);
    if (!accessor) return undefined;
    const values = this.decode(name, accessor, widths);
    const width = accessor.getElementSize();
    this.primitive.listTargets().forEach((target, index) => {
      const morph = target.getAttribute(name);
      const weight = this.weights[index];
      if (!morph || !weight) return;
      const offsets = this.decode(name, morph, widths, `${name} of morph target ${index}`);
      // A target of RGB may move colours that have alpha.
      const step = morph.getElementSize();
      for (let vertex = 0; vertex < this.count; vertex++) {
        for (let i = 0; i < Math.min(width, step); i++) {
          values[vertex * width + i] += weight * offsets[vertex * step + i];
        }
      }
    });
    return values;
  }

  /** `COLOR_0` as RGBA. */
  readColors(): Float32Array | undefined {
    const values = this.read('COLOR_0', 3, 4);
    if (!values) return undefined;
    const width = values.length / this.count;
    const rgba = new Float32Array(this.count * 4).fill(1);
    for (let vertex = 0; vertex < this.count; vertex++) {
      for (let i = 0; i < width; i++)
        rgba[vertex * 4 + i] = Math.max(values[vertex * width + i], 0) || 0;
    }
    return rgba;
  }

  /** An application's own attributes, whose names start with `_`. */
  readArrays(skip: (name: string) => void): DataArray[] {
    return this.primitive.listSemantics().flatMap((name) => {
      const components = this.primitive.getAttribute(name)?.getElementSize();
      if (!name.startsWith('_') || !components) return [];
      try {
        const values = narrowed(this.read(name, components) ?? []);
        return [{ name, on: 'vertices' as const, components, values }];
      } catch (error) {
        if (!(error instanceof PellucidError)) throw error;
        skip(name);
        return [];
      }
    });
  }

  private decode(
    semantic: string,
    accessor: Accessor,
    widths: number[],
    name = semantic,
  ): Float64Array {
    const width = accessor.getElementSize();
    if (!widths.includes(width)) throw this.error(`${name} cannot be ${accessor.getType()}`);
    if (accessor.getCount() < this.stored) {
      throw this.error(`${name} has ${accessor.getCount()} elements for ${this.stored} vertices`);
    }
    const values = new Float64Array(this.count * width);
    gather(values, accessor.getArray() ?? [], this.used, width);
    // Integer colours are always fractions, though some exporters do not flag them so.
    if (!accessor.getNormalized() && semantic !== 'COLOR_0') return values;
    const type = accessor.getComponentType();
    if (type === 5125) throw this.error(`${name} cannot be normalised 32-bit integers`);
    return values.map((value) => MathUtils.decodeNormalizedInt(value, type));
  }

  private corners(): Uint32Array {
    const written = this.primitive.getIndices()?.getArray();
    const vertices = written ? new Uint32Array(written) : sequence(this.stored);
    for (let i = 0; i < vertices.length; i++) {
      if (vertices[i] >= this.stored) {
        throw this.error(`index ${i} is ${vertices[i]}, but there are ${this.stored} vertices`);
      }
    }
    const mode = this.primitive.getMode();
    if (mode === TRIANGLE_STRIP || mode === TRIANGLE_FAN)
      return unroll(vertices, mode === TRIANGLE_FAN);
    if (mode === LINE_STRIP || mode === LINE_LOOP) return chain(vertices, mode === LINE_LOOP);
    if (vertices.length % CORNERS[this.kind] > 0)
      throw this.error(`${vertices.length} corners are not whole ${this.kind}`);
    return vertices;
  }
}
