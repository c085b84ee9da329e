import type { Bounds, Section, Vec3 } from '../../protocol/index.ts';
import type { Scene } from '../scene.ts';
import { centreOf, dot, normalize, scale, subtract } from '../vector.ts';
import type { Corner } from './addition.ts';

/** A point within this share of the scene's reach from its origin lies on a plane. */
const ON_PLANE = 4e-7;

/** A section's plane, in a scene's stored coordinates. */
export class Blade {
  readonly normal: Vec3;
  readonly offset: number;
  readonly caps: boolean;
  private readonly tolerance: number;

  constructor(
    private readonly scene: Scene,
    { point, normal, cap = true }: Section,
  ) {
    this.normal = normalize(scale(normal, 1 / Math.max(...normal.map(Math.abs))));
    this.offset = dot(this.normal, subtract(point, scene.origin));
    this.caps = cap;
    const reach = Math.hypot(...subtract(centreOf(scene.bounds), scene.origin)) + scene.radius;
    this.tolerance = ON_PLANE * reach;
  }

  /** How far the point at `at` lies on the side that is removed. */
  heightOf(points: ArrayLike<number>, at = 0): number {
    const { normal } = this;
    const height =
      normal[0] * points[at] +
      normal[1] * points[at + 1] +
      normal[2] * points[at + 2] -
      this.offset;
    return Math.abs(height) <= this.tolerance ? 0 : height;
  }

  /** Which side a box of the world lies wholly on, if either. */
  sideOf(box: Bounds): 'kept' | 'removed' | undefined {
    const height = this.heightOf(subtract(centreOf(box), this.scene.origin));
    const reach = this.normal.reduce(
      (sum, along, i) => sum + (Math.abs(along) * (box.max[i] - box.min[i])) / 2,
      4 * this.tolerance,
    );
    return height > reach ? 'removed' : height < -reach ? 'kept' : undefined;
  }

  /**
   * What is kept of a convex polygon, a segment or a point, and for a polygon, the side that the cut
   * gives it, run through backwards. Where a cap will take their place, points on the plane go too.
   */
  cut(corners: Corner[], capped: boolean): { kept: Corner[]; rim?: [Corner, Corner] } {
    const heights = corners.map((corner) => this.heightOf(corner));
    const goes = heights.map((height) => height > 0 || (capped && height === 0));
    if (!goes.includes(true)) return { kept: corners };
    // Always from the inside out, so that two faces cut their shared edge at the very same point.
    const crossing = (inside: number, outside: number) => {
      const share = heights[inside] / (heights[inside] - heights[outside]);
      if (share === 1) return corners[outside];
      return corners[inside].map((value, i) =>
        Math.fround(value + (corners[outside][i] - value) * share),
      );
    };
    const kept: Corner[] = [];
    let [entry, exit]: (Corner | undefined)[] = [];
    corners.forEach((corner, i) => {
      const next = (i + 1) % corners.length;
      if (!goes[i]) kept.push(corner);
      if (goes[i] === goes[next] || (corners.length === 2 && i === 1)) return;
      if (goes[i]) entry = crossing(next, i);
      else exit = crossing(i, next);
      kept.push((goes[i] ? entry : exit) as Corner);
    });
    return { kept, rim: entry && exit && [entry, exit] };
  }
}
