import type { Vec3 } from '@pellucid/core/protocol';

/** `a` + `factor` × `b`. */
export const addScaled = (a: Vec3, b: Vec3, factor: number) =>
  a.map((value, axis) => value + factor * b[axis]) as Vec3;

export const subtract = (a: Vec3, b: Vec3) => addScaled(a, b, -1);
export const scale = (a: Vec3, by: number) => addScaled([0, 0, 0], a, by);
export const dot = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const distance = (a: Vec3, b: Vec3) => Math.hypot(...subtract(a, b));
export const normalize = (a: Vec3) => scale(a, 1 / (Math.hypot(...a) || 1));

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
