import type { Vec3 } from '../protocol/index.ts';
import { depthOf } from '../scene/camera.ts';
import { addScaled, dot, normalize, scale } from '../scene/vector.ts';
import type { Rect } from './bands.ts';
import type { Shot } from './shot.ts';

const VIEW_BYTES = 144;

/** A half-space of the points p with dot(normal, p) >= offset. */
export interface HalfSpace {
  normal: Vec3;
  offset: number;
}

/** Bounds on the pixel coordinates of some fragments, and on their nearest depth. */
export interface Footprint {
  left: number;
  right: number;
  top: number;
  bottom: number;
  depth: number;
}

const EVERYWHERE = { left: 0, right: Infinity, top: 0, bottom: Infinity, depth: 0 };

// Footprints are found for every cluster in every frame, so these allocate nothing.

const along = (axis: Vec3, point: Vec3, from: Vec3) =>
  axis[0] * (point[0] - from[0]) + axis[1] * (point[1] - from[1]) + axis[2] * (point[2] - from[2]);

/** How far a box reaches from its middle along an axis, with slack for the GPU's rounding. */
const reachAlong = (axis: Vec3, half: Vec3, middle: number) =>
  Math.abs(axis[0]) * half[0] +
  Math.abs(axis[1]) * half[1] +
  Math.abs(axis[2]) * half[2] +
  1e-5 * (1 + Math.abs(middle));

const leastRay = (offset: number, nearW: number, farW: number) =>
  offset / (offset < 0 ? nearW : farW);

/** The camera of one sample of one strip of an image, in the units of the uploaded scene. */
export class Lens {
  /** The ray through pixel coordinates p is p × rayScale + rayOffset, as in view.wesl. */
  private readonly rayScale: [number, number];
  private readonly rayOffset: [number, number];
  private readonly eye: Vec3;
  private readonly depthScale: number;

  constructor(
    private readonly shot: Shot,
    private readonly strip: Rect,
    private readonly sampleIndex: number,
    /** Uploaded units to a unit of the scene. */
    private readonly unit: number,
  ) {
    const { viewpoint, request } = shot;
    const [dx, dy] = shot.sampleOffsets[sampleIndex];
    const step = (2 * viewpoint.halfHeight * (viewpoint.perspective ? 1 : unit)) / request.height;
    this.rayScale = [step, -step];
    this.rayOffset = [
      (strip.x + dx - request.width / 2) * step,
      (request.height / 2 - strip.y - dy) * step,
    ];
    this.eye = scale(viewpoint.eye, unit);
    this.depthScale = 2 ** -Math.ceil(Math.log2(viewpoint.far * unit * 1.02));
  }

  /** The `View` struct of view.wesl. */
  uniforms(): ArrayBuffer {
    const { scene, viewpoint, request, background } = this.shot;
    const { rayScale, rayOffset, strip, depthScale } = this;
    const clipScale = [2 / (rayScale[0] * strip.width), -2 / (rayScale[1] * strip.height)];
    const clipOffset = [-1 - rayOffset[0] * clipScale[0], 1 - rayOffset[1] * clipScale[1]];

    const bytes = new ArrayBuffer(VIEW_BYTES);
    const floats = [
      [...viewpoint.right, Number(viewpoint.perspective)],
      [...viewpoint.up, viewpoint.near * this.unit],
      [...viewpoint.forward, depthScale],
      [...this.eye, request.opacity],
      [...rayScale, ...rayOffset],
      [...clipScale, ...clipOffset],
      background,
    ].flat();
    new Float32Array(bytes).set(floats);
    const integers = [
      strip.width,
      strip.height,
      this.sampleIndex,
      Number(request.shading === 'lit'),
    ];
    new Uint32Array(bytes).set(integers, floats.length);
    const front = Math.max(0, viewpoint.far - depthOf(scene));
    const span = [front, viewpoint.far].map((z) => z * this.unit * depthScale);
    new Float32Array(bytes).set(span, floats.length + integers.length);
    return bytes;
  }

  /** Where a box, given by its centre and half-extent, can have fragments. */
  footprint(centre: Vec3, half: Vec3): Footprint {
    const { right, up, forward, perspective } = this.shot.viewpoint;
    const { eye, rayScale, rayOffset } = this;
    const depth = along(forward, centre, eye);
    const depthReach = reachAlong(forward, half, depth);
    if (perspective && depth <= depthReach) return EVERYWHERE;

    const nearW = perspective ? depth - depthReach : 1;
    const farW = perspective ? depth + depthReach : 1;
    const x = along(right, centre, eye);
    const y = along(up, centre, eye);
    const xReach = reachAlong(right, half, x);
    const yReach = reachAlong(up, half, y);
    return {
      left: (leastRay(x - xReach, nearW, farW) - rayOffset[0]) / rayScale[0] - 1,
      right: (-leastRay(-x - xReach, nearW, farW) - rayOffset[0]) / rayScale[0] + 1,
      top: (-leastRay(-y - yReach, nearW, farW) - rayOffset[1]) / rayScale[1] - 1,
      bottom: (leastRay(y - yReach, nearW, farW) - rayOffset[1]) / rayScale[1] + 1,
      // A fragment's depth may lie two pixels' size off its triangle: see depthOf in surface.wesl.
      depth: (depth - depthReach - 2 * rayScale[0] * farW) * this.depthScale,
    };
  }

  /**
   * The most pixels that a triangle on the screen can span along either axis, given its longest
   * edge and the least distance of its corners. Infinite if the near plane may cut it.
   */
  mostPixelsAcross(edge: number, nearest: number): number {
    const { viewpoint, request } = this.shot;
    if (nearest <= viewpoint.near * this.unit + 1e-5 * (1 + nearest)) return Infinity;
    const [step] = this.rayScale;
    if (!viewpoint.perspective) return edge / step;
    const slope = (step * Math.max(request.width, request.height)) / 2;
    return (edge * Math.sqrt(1 + slope * slope)) / (nearest * step);
  }

  /** All that is in front of the eye. */
  get ahead(): HalfSpace {
    const { forward } = this.shot.viewpoint;
    return { normal: forward, offset: dot(forward, this.eye) };
  }

  /** The half-spaces whose intersection holds all that can show in `band`. */
  frustum(band: Rect): HalfSpace[] {
    const { right, up, forward, perspective } = this.shot.viewpoint;
    const through = (normal: Vec3, beyondEye = 0) => ({
      normal,
      offset: dot(normal, this.eye) + beyondEye,
    });
    const side = (axis: 0 | 1, pixel: number, inward: number) => {
      const ray = pixel * this.rayScale[axis] + this.rayOffset[axis];
      const direction = scale(axis === 0 ? right : up, inward);
      return perspective
        ? through(normalize(addScaled(direction, forward, -ray * inward)))
        : through(direction, ray * inward);
    };
    return [
      side(0, band.x, 1),
      side(0, band.x + band.width, -1),
      side(1, band.y, -1),
      side(1, band.y + band.height, 1),
      this.ahead,
    ];
  }
}
