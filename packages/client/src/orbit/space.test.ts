import { describe, expect, test } from 'vitest';
import { placeCamera } from '../../../core/src/scene/camera.ts';
import { wheel } from './gestures.ts';
import { inSpace, orbitOf, pivotOn, pointBehind, project, spaceOf } from './space.ts';

const scene = { bounds: { min: [4, -1, 10], max: [8, 3, 12] }, radius: 3 };
const near = (values) => Object.values(values).map((value) => expect.closeTo(value, 6));

describe.each([
  ['perspective', 'y', { width: 400, height: 300 }],
  ['perspective', 'z', { width: 300, height: 700 }],
  ['orthographic', 'z', { width: 400, height: 300 }],
])('%s, %s up, at %o', (projection, up, size) => {
  const orbit = { azimuth: 50, elevation: -25, zoom: 1.7, pan: [0.1, -0.2, 0.3], projection };
  const place = (camera) => placeCamera(camera, scene, size.width / size.height, up);
  const space = spaceOf(orbit, place(orbit), size, up);
  const pixel = { x: 70, y: 210 };
  const point = inSpace(pointBehind(place(orbit), size, pixel, 4), space);

  test("the server's camera gives away the scene's sphere, and the orbit", () => {
    expect([...space.centre, space.radius]).toEqual(near([6, 1, 11, 3]));
    const found = orbitOf(place(orbit), space, size);
    expect([found.azimuth, found.elevation, found.zoom, ...found.pan]).toEqual(
      near([50, -25, 1.7, ...orbit.pan]),
    );
  });

  test('a point at any depth stays under the pointer while the wheel zooms', () => {
    const zoomed = wheel({ deltaY: -200, deltaMode: 0 }, pixel, size)(orbit);
    expect(zoomed.zoom).toBeGreaterThan(2);
    expect(Object.values(project(orbit, size, point))).toEqual(near(pixel));
    expect(Object.values(project(zoomed, size, point))).toEqual(near(pixel));
  });

  test('a pivot stays in the middle, however the camera turns', () => {
    const turned = { ...pivotOn(orbit, size, point), azimuth: 170 };
    expect(Object.values(project(turned, size, point))).toEqual(
      near([size.width / 2, size.height / 2]),
    );
  });
});
