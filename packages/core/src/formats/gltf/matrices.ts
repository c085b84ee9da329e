import { MathUtils, type mat4, type vec3, type vec4 } from '@gltf-transform/core';
import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../../scene/transform.ts';

export function multiply(a: Matrix, b: Matrix): Matrix {
  return mat4d.multiply(a, b);
}

export function compose(
  translation: number[] = [0, 0, 0],
  rotation: number[] = [0, 0, 0, 1],
  scale: number[] = [1, 1, 1],
): Matrix {
  // Rounded and quantised quaternions are not quite unit ones, and would scale as well as turn.
  const length = Math.hypot(...rotation) || 1;
  const unit = rotation.map((value) => value / length) as vec4;
  const elements = MathUtils.compose(
    translation as vec3,
    unit,
    scale as vec3,
    [] as unknown as mat4,
  );
  return Float64Array.from(elements);
}
