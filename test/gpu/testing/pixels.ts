import { linearToSrgb, parseRenderRequest, triangleCount } from '@pellucid/core';
import { expect } from 'vitest';
import { setUpShot } from '../../../packages/core/src/effects/index.ts';
import { Capture } from '../../../packages/core/src/reference/capture.ts';
import { Facet } from '../../../packages/core/src/reference/facet.ts';
import { project, SUBPIXELS } from '../../../packages/core/src/reference/project.ts';
import { orderPixel } from '../../../packages/core/src/reference/render.ts';

export function pixelAt({ pixels, width, height }, x = width >> 1, y = height >> 1) {
  return [...pixels.subarray((y * width + x) * 4).subarray(0, 4)];
}

export const toBytes = (linear) => linear.map((value) => Math.round(255 * linearToSrgb(value)));

/** Three expected channels mean that alpha is 255. */
export function expectColor(actual, [r, g, b, a = 255]) {
  const expected = [r, g, b, a];
  const close = actual.map((value, i) =>
    Math.abs(value - expected[i]) <= 1 ? expected[i] : value,
  );
  expect(close).toEqual(expected);
}

/** The indices of the pixels where some channel differs by more than `tolerance`. */
export function differences(a, b, tolerance = 1) {
  const found = new Set();
  for (let i = 0; i < a.pixels.length; i++) {
    if (Math.abs(a.pixels[i] - b.pixels[i]) > tolerance) found.add(i >> 2);
  }
  return [...found];
}

function distanceToSegment([x, y], a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(a.x + along * dx - x, a.y + along * dy - y);
}

/** Tells whether a pixel lies on a triangle's outline, or beside one whose layers differ. */
function findEdges(scene, fields) {
  const shot = setUpShot(scene, parseRenderRequest({ scene: 'test', ...fields }));
  const { width, height } = shot.request;
  const capture = new Capture(shot, [0, 0]);
  const lists = Array.from({ length: height }, () => capture.nextRow())
    .flat()
    .map((fragments) => orderPixel(shot, fragments))
    .map(({ layers, opaque }) => [...layers, opaque].map((layer) => layer?.triangle).join());
  const outlines = Array.from({ length: triangleCount(scene) }, (_, triangle) => {
    const part = scene.parts.findLast(({ firstTriangle }) => firstTriangle <= triangle);
    const polygon = project(shot, new Facet(shot, part, triangle).corners, [0, 0]);
    return polygon.map((corner, i) => [corner, polygon.at(i - 1)]);
  }).flat();
  return (pixel) => {
    const centre = [pixel % width, Math.floor(pixel / width)].map((at) => (at + 0.5) * SUBPIXELS);
    return (
      outlines.some(([a, b]) => distanceToSegment(centre, a, b) < SUBPIXELS / 8) ||
      [-width, -1, 1, width].some((step) => lists[pixel + step] !== lists[pixel])
    );
  };
}

/** Rounding may move an edge across a pixel's centre, rarely; nothing else may differ. */
export function expectMatch(frame, expected, scene, fields) {
  const wrong = differences(frame, expected);
  if (wrong.length === 0) return;
  const onEdge = findEdges(scene, fields);
  expect(wrong.filter((pixel) => !onEdge(pixel))).toEqual([]);
  expect(wrong.length).toBeLessThan(0.004 * frame.width * frame.height);
}
