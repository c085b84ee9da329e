import { expect, test } from 'vitest';
import { placeCamera } from '../../../core/src/scene/camera.ts';
import { drag, pinch, press, slide, wheel } from './gestures.ts';
import { HOME_ORBIT } from './orbit.ts';

const at = (x, y) => ({ x, y });
const size = { width: 400, height: 300 };

test('dragging right and down takes the camera left and up, no further than the pole', () => {
  expect(drag(at(0, 0), at(50, 25))(HOME_ORBIT)).toMatchObject({ azimuth: 10, elevation: 30 });
  expect(drag(at(0, 0), at(0, 9000))(HOME_ORBIT).elevation).toBe(90);
});

test('a pinch zooms by the ratio of the spreads, and survives fingers that meet', () => {
  expect(pinch(at(0, 0), at(30, 40), at(60, 80), size)(HOME_ORBIT).zoom).toBeCloseTo(2);
  expect(pinch(at(0, 0), at(0, 0), at(0, 0), size)(HOME_ORBIT).zoom).toBe(1);
});

test('the wheel zooms alike in pixels and in lines, within limits', () => {
  const zoomAfter = (deltaY, deltaMode) =>
    wheel({ deltaY, deltaMode }, at(0, 0), size)(HOME_ORBIT).zoom;
  expect(zoomAfter(-90, 0)).toBeGreaterThan(1);
  expect(zoomAfter(-3, 1)).toBe(zoomAfter(-90, 0));
  expect(zoomAfter(1e9, 0)).toBe(0.1);
});

test('Home frames the scene and keeps the projection', () => {
  const orbit = { azimuth: 1, elevation: 2, zoom: 3, projection: 'orthographic' };
  expect(press({ key: 'Home' }, size)(orbit)).toEqual({
    ...HOME_ORBIT,
    projection: 'orthographic',
  });
});

test.each([
  ['perspective', size],
  ['perspective', { width: 300, height: 700 }],
  ['orthographic', size],
])('a %s pan keeps the model under the pointer at %o', (projection, picture) => {
  const scene = { bounds: { min: [-1, -1, -1], max: [1, 1, 1] }, radius: 3 };
  const front = { ...HOME_ORBIT, azimuth: 0, elevation: 0, zoom: 2, projection };
  const panned = slide(at(0, 0), at(30, 50), picture)(front);
  const { position, target, fovY, orthoHeight } = placeCamera(
    panned,
    scene,
    picture.width / picture.height,
  );
  const seenHeight = orthoHeight ?? 2 * position[2] * Math.tan((fovY * Math.PI) / 360);
  expect((-target[0] / seenHeight) * picture.height).toBeCloseTo(30);
  expect((target[1] / seenHeight) * picture.height).toBeCloseTo(50);
});
