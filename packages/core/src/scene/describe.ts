import type { ArrayInfo, SceneInfo } from '../protocol/index.ts';
import type { DataArray, PrimitiveKind, Scene } from './scene.ts';
import { isSeeThrough, physicalTraitsOf } from './shading.ts';

/** The value of one vertex or primitive: its length, if it has several components. */
export function scalarAt({ components, values }: DataArray, index: number): number {
  if (components === 1) return values[index];
  let sum = 0;
  for (let i = 0; i < components; i++) sum += values[index * components + i] ** 2;
  return Math.sqrt(sum);
}

/** Arrays of one name in several meshes are one. */
export function describeArrays({ meshes }: Scene): ArrayInfo[] {
  const found = new Map<string, ArrayInfo>();
  for (const array of meshes.flatMap((mesh) => mesh.arrays)) {
    const { name, on, components, values } = array;
    let [least, most] = found.get(name)?.range ?? [Infinity, -Infinity];
    for (let i = 0; i < values.length / components; i++) {
      const value = scalarAt(array, i);
      if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
    }
    found.set(name, { name, on, components, range: least <= most ? [least, most] : null });
  }
  return [...found.values()];
}

/** What the API says of a scene, apart from its identity. */
export function describeScene(scene: Scene): Required<Omit<SceneInfo, 'id' | 'name' | 'builtIn'>> {
  const count = (kind: PrimitiveKind) =>
    scene.parts.reduce((sum, { mesh }) => sum + (mesh.kind === kind ? mesh.triangleCount : 0), 0);
  const materials = new Set(scene.parts.map((part) => part.material));
  return {
    triangles: count('triangles'),
    segments: count('segments'),
    points: count('points'),
    parts: scene.parts.length,
    arrays: describeArrays(scene),
    bounds: scene.bounds,
    transparent: scene.parts.some((part) => isSeeThrough(part.material)),
    shading: [...materials].some((each) => physicalTraitsOf(each).length > 0) ? 'pbr' : 'lit',
    unit: scene.unit,
    up: scene.up,
    warnings: scene.warnings,
  };
}
