// What a case asks of a frame. Each check throws, in words fit for a bug report.
import { setUpShot } from '../effects/index.ts';
import type { RgbaImage } from '../quality/image.ts';
import { Capture } from '../reference/capture.ts';
import { Facet } from '../reference/facet.ts';
import { project, SUBPIXELS } from '../reference/project.ts';
import { orderPixel } from '../reference/render.ts';
import { parseRenderRequest } from '../request.ts';
import { linearToSrgb } from '../scene/color.ts';
import type { Scene } from '../scene/scene.ts';
import type { Fields } from './scenes.ts';

export function pixelAt({ pixels, width, height }: RgbaImage, x = width >> 1, y = height >> 1) {
  return [...pixels.subarray((y * width + x) * 4).subarray(0, 4)];
}

export const toBytes = (linear: number[]) =>
  linear.map((value) => Math.round(255 * linearToSrgb(value)));

/** The indices of the pixels where some channel differs by more than `tolerance`. */
export function differences(a: RgbaImage, b: RgbaImage, tolerance = 1): number[] {
  const found = new Set<number>();
  for (let i = 0; i < a.pixels.length; i++) {
    if (Math.abs(a.pixels[i] - b.pixels[i]) > tolerance) found.add(i >> 2);
  }
  return [...found];
}

export function check(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

export function checkEqual(what: string, actual: unknown, expected: unknown): void {
  const [is, should] = [actual, expected].map((value) => JSON.stringify(value));
  check(is === should, `${what} is ${is}, and should be ${should}`);
}

/** Within one step. Three expected channels mean that alpha is 255. */
export function checkPixel(frame: RgbaImage, [r, g, b, a = 255]: number[], x?: number, y?: number) {
  const [actual, expected] = [pixelAt(frame, x, y), [r, g, b, a]];
  check(
    actual.every((value, i) => Math.abs(value - expected[i]) <= 1),
    `pixel (${x ?? frame.width >> 1}, ${y ?? frame.height >> 1}) is (${actual.join(', ')}), and should be (${expected.join(', ')})`,
  );
}

/** Every pixel that lies at least `margin` from the frame's border. */
export function checkFilled(frame: RgbaImage, color: number[], margin = 0): void {
  for (let y = margin; y < frame.height - margin; y++) {
    for (let x = margin; x < frame.width - margin; x++) checkPixel(frame, color, x, y);
  }
}

function checkNone(wrong: number[], frame: RgbaImage, other: RgbaImage, name: string): void {
  if (wrong.length === 0) return;
  const [x, y] = [wrong[0] % frame.width, Math.floor(wrong[0] / frame.width)];
  const [is, was] = [frame, other].map((image) => pixelAt(image, x, y).join(', '));
  throw new Error(
    `${wrong.length} of ${frame.width * frame.height} pixels differ from ${name}; (${x}, ${y}) is (${is}) for (${was})`,
  );
}

export function checkSame(frame: RgbaImage, other: RgbaImage, name: string, tolerance = 0): void {
  checkNone(differences(frame, other, tolerance), frame, other, name);
}

type Point = { x: number; y: number };

function distanceToSegment({ x, y }: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(a.x + along * dx - x, a.y + along * dy - y);
}

/** Tells whether a pixel lies on a triangle's outline, or beside one whose layers differ. */
function findEdges(scene: Scene, fields: Fields): (pixel: number) => boolean {
  const shot = setUpShot(scene, parseRenderRequest({ scene: 'proof', ...fields }));
  const { width, height } = shot.request;
  const capture = new Capture(shot, [0, 0]);
  const lists = Array.from({ length: height }, () => capture.nextRow())
    .flat()
    .map((fragments) => orderPixel(shot, fragments))
    .map(({ layers, opaque }) => [...layers, opaque].map((layer) => layer?.triangle).join());
  const polygons = scene.parts.flatMap((part) =>
    Array.from({ length: part.triangleCount }, (_, i) =>
      project(shot, new Facet(shot, part, part.firstTriangle + i).corners, [0, 0]),
    ),
  );
  return (pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)].map((at) => (at + 0.5) * SUBPIXELS);
    const isNear = (corner: Point, i: number, all: Point[]) =>
      distanceToSegment({ x, y }, corner, all[(i + 1) % all.length]) < SUBPIXELS / 8;
    return (
      [-width, -1, 1, width].some((step) => lists[pixel + step] !== lists[pixel]) ||
      polygons.some((polygon) => polygon.some(isNear))
    );
  };
}

/** The share of pixels in which rounding may move an edge across the centre. */
const MOST_MOVED = 0.004;

/** For scenes of many small triangles, where every pixel is beside an edge. */
export function checkNearly(frame: RgbaImage, expected: RgbaImage): void {
  const wrong = differences(frame, expected);
  const few = wrong.length < MOST_MOVED * frame.width * frame.height;
  checkNone(few ? [] : wrong, frame, expected, '`reference`');
}

/** Rounding may move an edge across a pixel's centre, rarely; nothing else may differ. */
export function checkMatch(frame: RgbaImage, expected: RgbaImage, scene: Scene, fields: Fields) {
  checkNearly(frame, expected);
  const wrong = differences(frame, expected);
  if (wrong.length === 0) return;
  const onEdge = findEdges(scene, fields);
  const inside = wrong.filter((pixel) => !onEdge(pixel));
  checkNone(inside, frame, expected, '`reference`, away from any edge');
}
