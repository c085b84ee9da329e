import type { Vec3 } from '../protocol/index.ts';
import { depthOf } from '../scene/camera.ts';
import { type Shot, strokeReach } from '../scene/shot.ts';
import { addScaled, dot, normalize, scale } from '../scene/vector.ts';
import type { Rect } from './bands.ts';
import type { Starts } from './scene-table.ts';
import { SECTIONS } from './table-layout.ts';

const VIEW_BYTES = 208;
const STARTS_AT = 36;
const WIDTHS_AT = 48;

/** A half-space of the points p with dot(normal, p) >= offset. */
export interface HalfSpace {
  normal: Vec3;
  offset: number;
}

/** The camera of one strip of an image, for one sample or for the pixels' centres, in the units of the uploaded scene. */
export class Lens {
  /** The ray through pixel coordinates p is p × rayScale + rayOffset, as in view.wesl. */
  private readonly rayScale: [number, number];
  private readonly rayOffset: [number, number];
  private readonly eye: Vec3;
  private readonly depthScale: number;

  constructor(
    private readonly shot: Shot,
    private readonly strip: Rect,
    private readonly sampleIndex: number | undefined,
    /** Uploaded units to a unit of the scene. */
    private readonly unit: number,
  ) {
    const { viewpoint, request } = shot;
    const [dx, dy] = sampleIndex === undefined ? [0, 0] : shot.sampleOffsets[sampleIndex];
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
  uniforms(starts: Starts): ArrayBuffer {
    const { scene, viewpoint, request, background } = this.shot;
    const { rayScale, rayOffset, strip, depthScale } = this;
    const clipScale = [2 / (rayScale[0] * strip.width), -2 / (rayScale[1] * strip.height)];
    const clipOffset = [-1 - rayOffset[0] * clipScale[0], 1 - rayOffset[1] * clipScale[1]];

    const bytes = new ArrayBuffer(VIEW_BYTES);
    const floats = [
      [...viewpoint.right, Number(viewpoint.perspective)],
      [...viewpoint.up, viewpoint.near * this.unit],
      [...viewpoint.forward, depthScale],
      [...this.eye, 0],
      [...rayScale, ...rayOffset],
      [...clipScale, ...clipOffset],
      background,
    ].flat();
    new Float32Array(bytes).set(floats);
    const integers = [
      strip.width,
      strip.height,
      this.sampleIndex ?? 0,
      Number(request.shading === 'lit'),
    ];
    new Uint32Array(bytes).set(integers, floats.length);
    const front = Math.max(0, viewpoint.far - depthOf(scene));
    const span = [front, viewpoint.far].map((z) => z * this.unit * depthScale);
    new Float32Array(bytes).set(span, floats.length + integers.length);
    new Uint32Array(bytes).set(
      SECTIONS.map((name) => starts[name]),
      STARTS_AT,
    );
    const { line, point, edge } = this.shot.widths;
    new Float32Array(bytes).set([line, point, edge], WIDTHS_AT);
    return bytes;
  }

  /** The side of a pixel at a distance from the eye. */
  pixelSizeAt(distance: number): number {
    return this.rayScale[0] * (this.shot.viewpoint.perspective ? distance : 1);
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
    const margin = strokeReach(this.shot);
    return [
      side(0, band.x - margin, 1),
      side(0, band.x + band.width + margin, -1),
      side(1, band.y - margin, -1),
      side(1, band.y + band.height + margin, 1),
      this.ahead,
    ];
  }
}
