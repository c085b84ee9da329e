import type { DEFAULT_FOV_Y, DEFAULT_ORBIT, OrbitCamera, Vec3 } from '@pellucid/core/protocol';

export type Orbit = Required<Omit<OrbitCamera, 'fit'>>;

/** Importing the values would pull zod into the page; the types keep these copies true. */
const homeAngles: typeof DEFAULT_ORBIT = { azimuth: 30, elevation: 20 };
const FOV_Y: typeof DEFAULT_FOV_Y = 40;

export const HOME_ORBIT: Orbit = {
  ...homeAngles,
  zoom: 1,
  pan: [0, 0, 0],
  projection: 'perspective',
};

const MIN_ZOOM = 0.1;
const MAX_ZOOM = 1000;
const MAX_PAN = 100;
export const RADIANS = Math.PI / 180;
/** Half of a perspective picture's height, over the distance. */
export const SLOPE = Math.tan((FOV_Y / 2) * RADIANS);
/** The radii of a scene that span the shorter side of a picture which frames it. */
const FRAMED_RADII = 2.08;

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** Turns the model by degrees, as if its near side were pushed right and down. */
export function turn(orbit: Orbit, right: number, down: number): Orbit {
  return {
    ...orbit,
    azimuth: (orbit.azimuth - right) % 360,
    elevation: clamp(orbit.elevation + down, -90, 90),
  };
}

export function zoom(orbit: Orbit, factor: number): Orbit {
  return { ...orbit, zoom: clamp(orbit.zoom * factor, MIN_ZOOM, MAX_ZOOM) };
}

/** How many radii of the scene a pixel covers, at the depth of the orbit's centre. */
export function radiiPerPixel(orbit: Orbit, { width, height }: Size): number {
  const side = Math.max(1, Math.min(width, height));
  const slope = (SLOPE * side) / Math.max(1, height);
  const widening = orbit.projection === 'perspective' ? Math.hypot(1, slope) : 1;
  return (FRAMED_RADII * widening) / orbit.zoom / side;
}

/** The picture's right and up, and the way to the camera, in the axes of `pan`. */
export function axesOf(orbit: Orbit): Record<'across' | 'up' | 'back', Vec3> {
  const [sinA, cosA] = [Math.sin, Math.cos].map((f) => f(orbit.azimuth * RADIANS));
  const [sinE, cosE] = [Math.sin, Math.cos].map((f) => f(orbit.elevation * RADIANS));
  return {
    across: [cosA, 0, -sinA],
    up: [-sinA * sinE, cosE, -cosA * sinE],
    back: [sinA * cosE, sinE, cosA * cosE],
  };
}

/** Slides the model right and down by pixels of a picture of this size. */
export function pan(orbit: Orbit, right: number, down: number, size: Size): Orbit {
  const { across, up } = axesOf(orbit);
  const scale = radiiPerPixel(orbit, size);
  const moved = orbit.pan.map((offset, axis) =>
    clamp(offset + scale * (down * up[axis] - right * across[axis]), -MAX_PAN, MAX_PAN),
  );
  return { ...orbit, pan: moved as Vec3 };
}

/** Moves the camera along the ray of a pixel, so that whatever shows there stays there. */
export function zoomAt(orbit: Orbit, factor: number, at: Point, size: Size): Orbit {
  const [right, down] = [at.x - size.width / 2, at.y - size.height / 2];
  return pan(zoom(pan(orbit, -right, -down, size), factor), right, down, size);
}

/** Brings the whole scene into the picture, from the same direction. */
export function fit(orbit: Orbit): Orbit {
  return { ...orbit, zoom: HOME_ORBIT.zoom, pan: HOME_ORBIT.pan };
}

/** Frames the scene again from the first direction, in the same projection. */
export function reset(orbit: Orbit): Orbit {
  return { ...HOME_ORBIT, projection: orbit.projection };
}
