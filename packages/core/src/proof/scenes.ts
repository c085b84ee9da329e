// The small scenes that the proof and the GPU tests are made of.
import type { RenderRequest, Vec3 } from '../protocol/index.ts';
import { buildScene, type Mesh } from '../scene/build-scene.ts';
import { type Shape, square } from '../scene/built-in/shapes.ts';
import { meshesOf } from '../scene/instances.ts';
import { seededRandom } from '../scene/random.ts';
import { createMaterial, type Material, type Rgba, type Scene } from '../scene/scene.ts';

/** A request without its scene. */
export type Fields = Omit<RenderRequest, 'scene'>;

export const RED: Vec3 = [1, 0, 0];
export const GREEN: Vec3 = [0, 1, 0];
export const BLUE: Vec3 = [0, 0, 1];
export const BLACK: Vec3 = [0, 0, 0];

/** Looks down -Z at the square from -1 to 1. */
export const FRONT = {
  width: 32,
  height: 32,
  shading: 'unlit',
  camera: { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 2 },
} satisfies Fields;

export function paint(shape: Shape, rgb: Vec3, alpha: number, changes: Partial<Material> = {}) {
  const alphaMode = alpha < 1 ? 'blend' : 'opaque';
  const material = createMaterial({ color: [...rgb, alpha], alphaMode, ...changes });
  return { name: 'shape', ...shape, material } satisfies Mesh;
}

export const quad = (z: number, rgb: Vec3, alpha: number, halfSide = 2) =>
  paint(square(z, halfSide), rgb, alpha);

export function shuffled<Item>(items: Item[], seed: number): Item[] {
  const random = seededRandom(seed);
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** One mesh of a triangle for each [z, rgba], each covering the whole of FRONT. */
export function stack(sheets: [z: number, color: Rgba][]): Mesh {
  const positions = new Float64Array(9 * sheets.length);
  const colors = new Float64Array(12 * sheets.length);
  for (const [i, [z, color]] of sheets.entries()) {
    positions.set([-4, -2, z, 4, -2, z, 0, 6, z], 9 * i);
    for (const corner of [0, 4, 8]) colors.set(color, 12 * i + corner);
  }
  const indices = new Uint32Array(3 * sheets.length).map((_, i) => i);
  return {
    name: 'stack',
    positions,
    colors,
    indices,
    material: createMaterial({ alphaMode: 'blend' }),
  };
}

/**
 * Large random triangles that cut through each other: a tenth opaque, a third single-sided, with
 * vertex colours, and every fifth drawn twice in another colour so that depths tie.
 */
export function soup(seed: number, count = 24): Scene {
  const random = seededRandom(seed);
  const numbers = (length: number, low = 0) =>
    Array.from({ length }, () => low + (1 - low) * random());
  const meshes = Array.from({ length: count }, (_, i) => {
    const shape = { positions: numbers(9, -1), indices: [0, 1, 2], colors: numbers(12, 0.3) };
    const alpha = i % 10 === 9 ? 1 : 0.1 + 0.6 * random();
    const first = paint(shape, numbers(3) as Vec3, alpha, { doubleSided: i % 3 > 0 });
    return i % 5 === 4 ? [first, paint(shape, numbers(3) as Vec3, 0.5)] : [first];
  });
  return buildScene(shuffled(meshes.flat(), seed));
}

/** Views of a soup, from outside it and from inside. */
export const SOUP_VIEWS = {
  perspective: { camera: { azimuth: 40, elevation: 25, zoom: 1.4 } },
  orthographic: { camera: { azimuth: 200, elevation: -30, zoom: 1.3, projection: 'orthographic' } },
  inside: { camera: { position: [0.1, 0.05, 0.2], target: [1, 0.3, -1], fovY: 100 } },
  'inside, orthographic': { camera: { position: [0, 0, 0.2], target: [0, 1, -3], orthoHeight: 2 } },
  'see-through, on nothing': { opacity: 0.6, background: 'transparent' },
} satisfies Record<string, Fields>;

/** The same scene with its parts in another order, and the triangles of each too. */
export function withTrianglesShuffled(scene: Scene, seed = 1): Scene {
  const meshes = meshesOf(scene).map((mesh, i) => {
    const all = Array.from(mesh.indices);
    const firsts = Array.from({ length: all.length / 3 }, (_, at) => 3 * at);
    return { ...mesh, indices: shuffled(firsts, seed + i).flatMap((at) => all.slice(at, at + 3)) };
  });
  return buildScene(shuffled(meshes, seed));
}
