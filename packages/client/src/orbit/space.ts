// An orbit has a space of its own, that of `pan`: upright, about the scene's centre, in its radii.
// This goes between that space, the picture and the model's coordinates.
import type { PixelResult, UpAxis, Vec3 } from '@pellucid/core/protocol';
import {
  axesOf,
  type Orbit,
  type Point,
  RADIANS,
  radiiPerPixel,
  type Size,
  SLOPE,
  zoom,
} from './orbit.ts';
import { addScaled, cross, distance, dot, normalize, scale, subtract } from './vector.ts';

/** A camera in the model's coordinates, as the server placed it. */
export type Placement = PixelResult['camera'];

/** Where the orbit's space lies in the model's. */
export interface Space {
  centre: Vec3;
  radius: number;
  up: UpAxis;
}

export const upright = ([x, y, z]: Vec3, up: UpAxis): Vec3 => (up === 'z' ? [x, z, -y] : [x, y, z]);
export const inModel = ([x, y, z]: Vec3, up: UpAxis): Vec3 => (up === 'z' ? [x, -z, y] : [x, y, z]);

export const inSpace = (point: Vec3, { centre, radius, up }: Space): Vec3 =>
  upright(scale(subtract(point, centre), 1 / radius), up);

/** In radii, at the depth of the orbit's centre. */
const heightSeen = (orbit: Orbit, size: Size) => radiiPerPixel(orbit, size) * size.height;
const eyeDistance = (orbit: Orbit, size: Size) => heightSeen(orbit, size) / (2 * SLOPE);

/** In the model's units, at a depth. */
function heightAt(placed: Placement, depth = distance(placed.position, placed.target)): number {
  return 'fovY' in placed ? 2 * depth * Math.tan((placed.fovY / 2) * RADIANS) : placed.orthoHeight;
}

/** Works out the space from where the server placed an orbit. */
export function spaceOf(orbit: Orbit, placed: Placement, size: Size, up: UpAxis): Space {
  const radius = heightAt(placed) / heightSeen(orbit, size);
  return { centre: addScaled(placed.target, inModel(orbit.pan, up), -radius), radius, up };
}

/** The angles from which an orbit sees a face whose normal is `back`. */
export function anglesOf(back: Vec3, up: UpAxis): Pick<Orbit, 'azimuth' | 'elevation'> {
  const [x, y, z] = upright(back, up);
  const level = Math.hypot(x, z);
  return {
    azimuth: level > 1e-9 * Math.abs(y) ? Math.atan2(x, z) / RADIANS : 0,
    elevation: Math.atan2(y, level) / RADIANS,
  };
}

/** The orbit that looks at a placed camera's target from its side, and sees as much there. */
export function orbitOf(placed: Placement, space: Space, size: Size): Orbit {
  const orbit: Orbit = {
    ...anglesOf(subtract(placed.position, placed.target), space.up),
    zoom: 1,
    pan: inSpace(placed.target, space),
    projection: 'fovY' in placed ? 'perspective' : 'orthographic',
  };
  return zoom(orbit, (heightSeen(orbit, size) * space.radius) / heightAt(placed));
}

/** The point at a depth behind a place in the picture, in the model's coordinates. */
export function pointBehind(placed: Placement, size: Size, { x, y }: Point, depth: number): Vec3 {
  const forward = normalize(subtract(placed.target, placed.position));
  const across = normalize(cross(forward, placed.up));
  const step = heightAt(placed, depth) / size.height;
  const ahead = addScaled(placed.position, forward, depth);
  const beside = addScaled(ahead, across, (x - size.width / 2) * step);
  return addScaled(beside, cross(across, forward), (size.height / 2 - y) * step);
}

/** A point's depth over that of the orbit's centre; 1 without perspective. */
function remoteness(orbit: Orbit, size: Size, point: Vec3): number {
  if (orbit.projection === 'orthographic') return 1;
  return 1 - dot(subtract(point, orbit.pan), axesOf(orbit).back) / eyeDistance(orbit, size);
}

/** Where a point of the orbit's space shows in the picture. Undefined behind the camera. */
export function project(orbit: Orbit, size: Size, point: Vec3): Point | undefined {
  const { across, up } = axesOf(orbit);
  const offset = subtract(point, orbit.pan);
  const step = radiiPerPixel(orbit, size) * remoteness(orbit, size, point);
  if (step <= 0) return undefined;
  return {
    x: size.width / 2 + dot(offset, across) / step,
    y: size.height / 2 - dot(offset, up) / step,
  };
}

/** Makes a point of the orbit's space its centre. Things there keep their size in the picture. */
export function pivotOn(orbit: Orbit, size: Size, point: Vec3): Orbit {
  return zoom({ ...orbit, pan: point }, 1 / remoteness(orbit, size, point));
}
