import {
  type Camera,
  DEFAULT_FOV_Y,
  DEFAULT_ORBIT,
  type OrbitCamera,
  PellucidError,
  type UpAxis,
  type Vec3,
} from '../protocol/index.ts';
import type { Scene } from './scene.ts';
import { arrange } from './staging/arrangement.ts';
import { type Reach, reachOf } from './staging/reach.ts';
import { addScaled, centreOf, cross, dot, normalize, scale, subtract } from './vector.ts';

/** A camera in world space with nothing left to default. */
export type Placement = { position: Vec3; target: Vec3; up: Vec3 } & (
  | { fovY: number }
  | { orthoHeight: number }
);

/** A camera as a rasteriser wants it, in the scene's stored coordinates. */
export interface Viewpoint {
  /** An orthographic camera's eye lies on its near plane. */
  eye: Vec3;
  right: Vec3;
  up: Vec3;
  forward: Vec3;
  perspective: boolean;
  /** Half of the image's height: as a slope in perspective, else in scene units. */
  halfHeight: number;
  /** Distances from `eye` along `forward`, between which all that can be seen lies. */
  near: number;
  far: number;
  /** The camera that it stands for. */
  placement: Placement;
}

type Extent = Pick<Scene, 'bounds' | 'radius'> & Partial<Pick<Scene, 'up'>>;

const RADIANS = Math.PI / 180;

/** The room that a framing camera leaves around the scene's bounding sphere. */
const MARGIN = 1.04;

/** From inside a scene, the near plane is this share of the way to the far one. */
const NEAREST = 1e-4;

/** A scene that is a single point still needs a size to be framed by. */
const sizeOf = (scene: Extent) => scene.radius || 1;

/** How far before a viewpoint's far plane its scene begins. */
export const depthOf = (scene: Extent): number => 2 * MARGIN * sizeOf(scene);

/** A direction beside the upright model (right, up, front), in the model's own coordinates. */
function inModel([x, y, z]: Vec3, upAxis: UpAxis): Vec3 {
  return upAxis === 'z' ? [x, 0 - z, y] : [x, y, z];
}

/** What an orbit frames at zoom 1: its centre, and the eye's distance or the height that it sees. */
interface Framing {
  centre: Vec3;
  distance: number;
  orthoHeight: number;
}

const SLOPE = Math.tan((DEFAULT_FOV_Y / 2) * RADIANS);

function frameSphere(scene: Extent, aspect: number): Framing {
  const radius = sizeOf(scene) * MARGIN;
  const narrowing = Math.min(1, aspect);
  return {
    centre: centreOf(scene.bounds),
    distance: radius / Math.sin(Math.atan(SLOPE * narrowing)),
    orthoHeight: (2 * radius) / narrowing,
  };
}

/** Pushes each side of the view in until it touches what is shown. Undefined if nothing is. */
function frameTightly(
  reach: Reach,
  [up, back]: Vec3[],
  aspect: number,
  slope: number,
  least: number,
) {
  const right = cross(up, back);
  const slopes = [slope * aspect, slope].map((each) => each / MARGIN);
  const sides = [right, up].flatMap((axis, i) =>
    [1, -1].map((sign) => addScaled(scale(axis, sign), back, slopes[i])),
  );
  const [east, west, north, south, nearest, farthest] = reach([...sides, back, scale(back, -1)]);
  if (nearest === -Infinity) return undefined;
  const [width, height, middle] = [east + west, north + south, (nearest - farthest) / 2];
  const across = addScaled(scale(right, (east - west) / 2), up, (north - south) / 2);
  const eye = Math.max(width / (2 * slopes[0]), height / (2 * slopes[1]), nearest + least);
  return {
    centre: addScaled(across, back, middle),
    distance: eye - middle,
    orthoHeight: Math.max(MARGIN * height, (MARGIN * width) / aspect, least),
  };
}

/** In radii: a tight camera stands at least this far off, and sees at least this much. */
const LEAST_FRAMED = 1e-3;

function placeOrbit(
  orbit: OrbitCamera,
  scene: Extent,
  aspect: number,
  upAxis: UpAxis,
  reach?: Reach,
): Placement {
  const { zoom = 1, pan = [0, 0, 0] } = orbit;
  const [sinA, cosA] = [Math.sin, Math.cos].map((f) => f(orbit.azimuth * RADIANS));
  const [sinE, cosE] = [Math.sin, Math.cos].map((f) => f(orbit.elevation * RADIANS));
  const back = inModel([sinA * cosE, sinE, cosA * cosE], upAxis);
  const up = inModel([-sinA * sinE, cosE, -cosA * sinE], upAxis);
  const size = sizeOf(scene);
  const isFlat = orbit.projection === 'orthographic';
  const tight =
    orbit.fit === 'tight' &&
    frameTightly(
      reach ?? reachOf(arrange(scene as Scene, {})),
      [up, back],
      aspect,
      isFlat ? 0 : SLOPE,
      LEAST_FRAMED * size,
    );
  const { centre, distance, orthoHeight } = tight || frameSphere(scene, aspect);
  const target = addScaled(centre, inModel(pan, upAxis), size);

  if (isFlat) {
    // However far the centre is panned, all of the scene stays in front of the camera.
    const standOff = 2 * size * MARGIN + Math.hypot(...subtract(target, centreOf(scene.bounds)));
    return {
      position: addScaled(target, back, standOff),
      target,
      up,
      orthoHeight: orthoHeight / zoom,
    };
  }
  return { position: addScaled(target, back, distance / zoom), target, up, fovY: DEFAULT_FOV_Y };
}

function isAlong(a: Vec3, b: Vec3): boolean {
  return Math.hypot(...cross(normalize(a), normalize(b))) < 1e-9;
}

/**
 * The camera that a request gets for a scene, in an image of this width over height. A tight one
 * needs the `reach` of what is shown, or else a whole Scene.
 */
export function placeCamera(
  camera: Camera | undefined,
  scene: Extent,
  aspect: number,
  upAxis: UpAxis = scene.up ?? 'y',
  reach?: Reach,
): Placement {
  if (!camera || 'azimuth' in camera) {
    return placeOrbit(camera ?? DEFAULT_ORBIT, scene, aspect, upAxis, reach);
  }
  const { position, target, orthoHeight, fovY = DEFAULT_FOV_Y } = camera;
  const sight = subtract(target, position);
  const sky = inModel([0, 1, 0], upAxis);
  const up =
    camera.up ?? (isAlong(sight, sky) ? inModel([0, 0, Math.sign(dot(sight, sky))], upAxis) : sky);
  if (isAlong(sight, up)) {
    const detail = 'camera.up: must be neither zero nor parallel to the line of sight';
    throw new PellucidError('invalid-request', detail);
  }
  return { position, target, up, ...(orthoHeight === undefined ? { fovY } : { orthoHeight }) };
}

/** Gives a camera its axes, and clip planes that fit the scene, from inside it too. */
export function viewpointOf(
  camera: Camera | undefined,
  scene: Scene,
  aspect: number,
  upAxis?: UpAxis,
  shown?: Reach,
): Viewpoint {
  const placed = placeCamera(camera, scene, aspect, upAxis, shown);
  const forward = normalize(subtract(placed.target, placed.position));
  const right = normalize(cross(forward, placed.up));
  const axes = { right, up: cross(right, forward), forward, placement: placed };
  const eye = subtract(placed.position, scene.origin);

  const toCentre = dot(subtract(centreOf(scene.bounds), placed.position), forward);
  const reach = sizeOf(scene) * MARGIN;
  const far = Math.max(toCentre + reach, reach);
  if ('fovY' in placed) {
    const near = Math.max((toCentre - reach) / 2, far * NEAREST);
    const halfHeight = Math.tan((placed.fovY / 2) * RADIANS);
    return { ...axes, eye, perspective: true, halfHeight, near, far };
  }
  const empty = Math.max(toCentre - reach, 0);
  return {
    ...axes,
    eye: addScaled(eye, forward, empty),
    perspective: false,
    halfHeight: placed.orthoHeight / 2,
    near: 0,
    far: far - empty,
  };
}
