// Closed solids about the X axis, made as a workshop would: turned, or cut from a plate.
import earcut from 'earcut';
import { creaseNormals } from '../normals.ts';
import type { Shape } from './shapes.ts';

/** A closed polygon, counter-clockwise. */
export type Outline = [number, number][];

const TURN = 2 * Math.PI;
const PRESSURE_ANGLE = (20 / 360) * TURN;

/** Gives each corner a normal that is smooth on curves and sharp at edges. */
function finished(points: number[], corners: number[]): Shape {
  const { values, indices } = creaseNormals(Float64Array.from(points), Uint32Array.from(corners));
  const positions = new Float64Array(values.length);
  for (const [i, corner] of corners.entries()) {
    positions.set(points.slice(3 * corner, 3 * corner + 3), 3 * indices[i]);
  }
  return { positions, normals: values, indices };
}

/** Leaves out a triangle that has shrunk to a line, as on the axis. */
function addQuad(corners: number[], a: number, b: number, c: number, d: number): void {
  for (const triangle of [
    [a, b, c],
    [a, c, d],
  ]) {
    if (new Set(triangle).size === 3) corners.push(...triangle);
  }
}

/** Sweeps an outline of (x, radius) about the axis, from +Y toward +Z. `from` and `to` are in turns. */
export function turned(outline: Outline, sides = 64, from = 0, to = 1): Shape {
  const whole = to - from === 1;
  const steps = Math.ceil(sides * (to - from));
  const points = Array.from({ length: steps + 1 }, (_, step) => {
    const angle = TURN * (from + ((to - from) * step) / steps);
    return outline.flatMap(([x, r]) => [x, r * Math.cos(angle), r * Math.sin(angle)]);
  }).flat();
  const at = (step: number, i: number) =>
    outline[i][1] === 0 || (whole && step === steps) ? i : step * outline.length + i;

  const corners: number[] = [];
  for (let step = 0; step < steps; step++) {
    for (const i of outline.keys()) {
      const next = (i + 1) % outline.length;
      addQuad(corners, at(step, i), at(step, next), at(step + 1, next), at(step + 1, i));
    }
  }
  const end = whole ? [] : earcut(outline.flat());
  corners.push(...end.map((i) => at(steps, i)), ...end.map((i) => at(0, i)).reverse());
  return finished(points, corners);
}

/** A plate from `x0` to `x1`, with an outline in (y, z) and perhaps a hole. */
export function plate(x0: number, x1: number, outline: Outline, hole: Outline = []): Shape {
  const loops = [outline, [...hole].reverse()];
  const flat = loops.flat();
  const count = flat.length;
  const face = earcut(flat.flat(), hole.length > 0 ? [outline.length] : []);
  const corners = [...face.map((i) => i + count), ...[...face].reverse()];
  for (const [n, loop] of loops.entries()) {
    const first = n * outline.length;
    for (const i of loop.keys()) {
      const [a, b] = [first + i, first + ((i + 1) % loop.length)];
      addQuad(corners, a, b, b + count, a + count);
    }
  }
  const points = [x0, x1].flatMap((x) => flat.flatMap(([y, z]) => [x, y, z]));
  return finished(points, corners);
}

/** A tube, or with no bore a rod. */
export const sleeve = (x0: number, x1: number, bore: number, radius: number): Outline => [
  [x0, bore],
  [x1, bore],
  [x1, radius],
  [x0, radius],
];

/** A rod whose ends are rounded with the radius `fillet`. */
export function roundedRod(x0: number, x1: number, radius: number, fillet: number): Outline {
  const arc = (x: number, start: number): Outline =>
    Array.from({ length: 6 }, (_, i) => {
      const angle = TURN * (start + i / 20);
      return [x + fillet * Math.cos(angle), radius - fillet + fillet * Math.sin(angle)];
    });
  return [[x0, 0], [x1, 0], ...arc(x1 - fillet, 0), ...arc(x0 + fillet, 0.25)];
}

/** Half of a circle, which turns into a ball. */
export const ball = (x: number, radius: number): Outline =>
  Array.from({ length: 11 }, (_, i) => [
    x + radius * Math.cos((Math.PI * i) / 10),
    i % 10 === 0 ? 0 : radius * Math.sin((Math.PI * i) / 10),
  ]);

const polar = (radius: number, angle: number): [number, number] => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];

export const polygon = (radius: number, sides = 64): Outline =>
  Array.from({ length: sides }, (_, i) => polar(radius, (TURN * i) / sides));

/**
 * Involute teeth of module 1, the first along +Y. They reach `depth` inside the pitch circle and
 * `height` outside it, and are thinner than their gaps by twice `play`.
 */
export function teeth(count: number, depth: number, height: number, play: number): Outline {
  const pitch = count / 2;
  const base = pitch * Math.cos(PRESSURE_ANGLE);
  const involute = (radius: number) => {
    const angle = Math.acos(Math.min(1, base / radius));
    return Math.tan(angle) - angle;
  };
  const halfAngle = (radius: number) =>
    (Math.PI / 2 - play) / count + involute(pitch) - involute(radius);
  const radii = [pitch - depth, pitch - depth / 4, pitch + height / 3, pitch + height];
  return Array.from({ length: count }, (_, tooth) => {
    const middle = (TURN * tooth) / count;
    const rising = radii.map((radius) => polar(radius, middle - halfAngle(radius)));
    const falling = radii.map((radius) => polar(radius, middle + halfAngle(radius)));
    return [...rising, ...falling.reverse()];
  }).flat();
}
