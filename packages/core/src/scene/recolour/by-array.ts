import type { ColorByArray, ColorMap, ColorScale } from '../../protocol/color-by.ts';
import { PellucidError } from '../../protocol/index.ts';
import { colorsOfMap } from '../color-maps.ts';
import { scalarAt } from '../describe.ts';
import { indicesOf } from '../instances.ts';
import type { DataArray, Scene, StoredMesh, Texture } from '../scene.ts';
import { type Coat, splitVertices, withCoats } from './coats.ts';

const TEXELS = 256;
/** Each end's colour runs on for so many texels, so that it stays pure in the smaller mipmaps. */
const MARGIN = 128;
const WIDTH = TEXELS + 2 * MARGIN;
/** The grey of a value that is NaN or infinite. */
const UNKNOWN = 150;
/** In lengths of the range. Farther values would leave a float no digits for a texel. */
const FARTHEST = 1024;
const NAMES_SHOWN = 20;

/** The map as a row. If some values are unknown, it fills the upper half of a square of grey. */
function textureOf(map: ColorMap, hasUnknown: boolean): Texture {
  const height = hasUnknown ? WIDTH : 1;
  const data = new Uint8Array(WIDTH * height * 4).map((_, i) => (i % 4 === 3 ? 255 : UNKNOWN));
  const colors = colorsOfMap(map, TEXELS);
  for (let x = 0; x < WIDTH; x++)
    data.set(colors[Math.max(0, Math.min(x - MARGIN, TEXELS - 1))], 4 * x);
  for (let y = 1; y < height / 2; y++) data.copyWithin(4 * WIDTH * y, 0, 4 * WIDTH);
  const bitmap = { width: WIDTH, height, data };
  return { bitmap, wrapU: 'clamp-to-edge', wrapV: 'clamp-to-edge', filter: 'linear' };
}

function refuse(cause: string): never {
  throw new PellucidError('invalid-request', `colorBy.${cause}`);
}

function findArrays({ meshes }: Scene, wanted: string): Map<StoredMesh, DataArray> {
  const found = new Map<StoredMesh, DataArray>();
  for (const mesh of meshes) {
    const array = mesh.arrays.find(({ name }) => name === wanted);
    if (array) found.set(mesh, array);
  }
  if (found.size > 0) return found;
  const names = [...new Set(meshes.flatMap(({ arrays }) => arrays.map(({ name }) => `"${name}"`)))];
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
  const others = names.slice(0, NAMES_SHOWN).join(', ') || 'none';
  return refuse(`array: the scene has no array "${wanted}"; it has ${others}${more}`);
}

/** One number for each row; NaN for one that is not finite. */
function scalarsOf(array: DataArray, component: number | undefined): Float64Array {
  const { name, components, values } = array;
  if (component !== undefined && component >= components) {
    refuse(`component: "${name}" has ${components}, counted from 0`);
  }
  const scalars = new Float64Array(values.length / components);
  for (let row = 0; row < scalars.length; row++) {
    const value =
      component === undefined ? scalarAt(array, row) : values[row * components + component];
    scalars[row] = Number.isFinite(value) ? value : NaN;
  }
  return scalars;
}

function rangeOf(all: Float64Array[]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const scalars of all) {
    for (let i = 0; i < scalars.length; i++) {
      if (scalars[i] < least) least = scalars[i];
      if (scalars[i] > most) most = scalars[i];
    }
  }
  return least <= most ? [least, most] : [0, 1];
}

/** A simplified mesh has lost its cells, so each vertex takes the value of one that it was in. */
function onVertices(mesh: StoredMesh, fullIndices: Uint32Array, scalars: Float64Array) {
  const values = new Float64Array(mesh.vertexCount);
  for (let corner = 0; corner < fullIndices.length; corner++) {
    values[fullIndices[corner] - mesh.firstVertex] = scalars[Math.floor(corner / 3)];
  }
  return values;
}

/** A value for each vertex, on vertices of their own where neighbours disagree. */
function valuesOf(scene: Scene, mesh: StoredMesh, on: DataArray['on'], scalars: Float64Array) {
  const splitBy = (valueAt: (vertex: number, primitive: number) => number) => {
    const { keys, ...split } = splitVertices(scene, mesh, valueAt);
    return { values: keys, split };
  };
  const { fullIndices } = mesh;
  if (on === 'primitives' && !fullIndices) return splitBy((_, primitive) => scalars[primitive]);
  const values =
    on === 'primitives' && fullIndices ? onVertices(mesh, fullIndices, scalars) : scalars;
  if (!values.includes(NaN)) return { values, split: undefined };
  // Nothing lies between a number and an unknown, so one unknown corner makes all three so.
  const indices = indicesOf(scene, mesh);
  const isKnown = (corner: number) => !Number.isNaN(values[indices[corner] - mesh.firstVertex]);
  return splitBy((vertex, i) =>
    isKnown(3 * i) && isKnown(3 * i + 1) && isKnown(3 * i + 2) ? values[vertex] : NaN,
  );
}

/** Not clamped to the range: the texture's edge does that, after interpolation. */
function uvsOf(values: Float64Array, [from, to]: [number, number]): Float32Array {
  const uvs = new Float32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    // Halved, so that no difference overflows.
    const share = (values[i] / 2 - from / 2) / (to / 2 - from / 2);
    const bounded = Number.isNaN(share) ? 0.5 : Math.max(-FARTHEST, Math.min(share, FARTHEST));
    uvs[2 * i] = (MARGIN + 0.5 + bounded * (TEXELS - 1)) / WIDTH;
    uvs[2 * i + 1] = Number.isNaN(values[i]) ? 0.75 : 0.25;
  }
  return uvs;
}

function titleOf({ array, component }: ColorByArray, [{ components }]: DataArray[]): string {
  if (components === 1) return array;
  return component === undefined ? `|${array}|` : `${array}[${component}]`;
}

/** Values, not colours, are interpolated: they become places in a texture of the colour map. */
export function byArray(scene: Scene, choice: ColorByArray): Scene & { colorScale: ColorScale } {
  const arrays = findArrays(scene, choice.array);
  const all = [...arrays.values()].map((array) => scalarsOf(array, choice.component));
  const range = choice.range ?? rangeOf(all);
  const coats = new Map<StoredMesh, Coat>();
  for (const [i, [mesh, { on }]] of [...arrays].entries()) {
    const { values, split } = valuesOf(scene, mesh, on, all[i]);
    coats.set(mesh, { split, uvs: uvsOf(values, range) });
  }
  const texture = textureOf(
    choice.map,
    all.some((scalars) => scalars.includes(NaN)),
  );
  const coated = withCoats(
    scene,
    scene.parts.map(({ mesh }) => coats.get(mesh)),
    texture,
  );
  const title = titleOf(choice, [...arrays.values()]);
  return { ...coated, colorScale: { title, range, map: choice.map } };
}
