import type { Vec3 } from '../protocol/index.ts';
import { normalOf, pointOf, storedAs, verticesOf } from '../scene/instances.ts';
import { jointsOf } from '../scene/joints.ts';
import { placedPlaneOf } from '../scene/planes.ts';
import type { Part } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { add, dot, scale, subtract } from '../scene/vector.ts';
import { pixelSize } from './project.ts';
import type { ScreenTriangle } from './rasterise.ts';
import { type Shaded, shade } from './shade.ts';
import { type Half, widen } from './stroke.ts';

function rotate({ viewpoint: { right, up, forward } }: Shot, v: Vec3): Vec3 {
  return [dot(v, right), dot(v, up), dot(v, forward)];
}

const inView = (shot: Shot, part: Part, vertex: number) =>
  rotate(shot, subtract(pointOf(shot.scene, part, vertex), shot.viewpoint.eye));

/** The triangles that a primitive is drawn as: itself, or the two of a line or a point. */
export function facetsOf(shot: Shot, part: Part, triangle: number): Facet[] {
  const { scene } = shot;
  const { mesh } = part;
  if (mesh.kind === 'triangles') return [new Facet(shot, part, triangle)];
  const [first, second] = verticesOf(scene, part, triangle);
  const at = 2 * (storedAs(part, triangle) - mesh.firstTriangle);
  const onward =
    mesh.kind === 'segments'
      ? jointsOf(mesh.store ?? scene, mesh).subarray(at, at + 2)
      : [first, first];
  const [before, a, b, after] = [onward[0], first, second, onward[1]].map((vertex) =>
    inView(shot, part, vertex),
  );
  const normal = rotate(shot, normalOf(scene, part, first));
  return widen(shot, part, { before, a, b, after, normal }).map(
    (half) => new Facet(shot, part, triangle, half),
  );
}

/** One triangle in view space (x right, y up, z away): its depth and its colour. */
export class Facet {
  readonly corners: Vec3[];
  private readonly vertices: number[];
  /** The unit normal of its front side. A stroke's plane is far off, so its depth is interpolated. */
  readonly normal: Vec3 = [0, 0, -1];
  private readonly distance: number = -Infinity;
  private shadingNormals: Vec3[] | undefined;
  private cornerUvs: number[][] | null = null;

  constructor(
    private readonly shot: Shot,
    private readonly part: Part,
    triangle: number,
    private readonly half?: Half,
  ) {
    this.vertices = verticesOf(shot.scene, part, triangle);
    this.corners = half?.corners ?? this.vertices.map((vertex) => inView(shot, part, vertex));
    this.shadingNormals = half?.normals;
    if (half) return;
    const [x, y, z, distance] = placedPlaneOf(shot.scene, part, triangle);
    this.normal = rotate(shot, [x, y, z]);
    this.distance = distance - dot([x, y, z], shot.viewpoint.eye);
  }

  /**
   * Where the ray through image coordinates (x, y) meets the plane; for a triangle so nearly
   * edge-on that this is two pixels off, the interpolated depth. Rounded to a float, so that
   * coplanar triangles tie.
   */
  depthAt(x: number, y: number, weights: Vec3): number {
    const { request, viewpoint } = this.shot;
    const [nx, ny, nz] = this.normal;
    const size = pixelSize(this.shot);
    const across = (nx * (x - request.width / 2) + ny * (request.height / 2 - y)) * size;
    const { distance } = this;
    const onPlane = viewpoint.perspective ? distance / (nz + across) : (distance - across) / nz;
    const [a, b, c] = this.corners;
    const interpolated = dot(weights, [a[2], b[2], c[2]]);
    const tolerance = 2 * size * (viewpoint.perspective ? interpolated : 1);
    return Math.fround(Math.abs(onPlane - interpolated) <= tolerance ? onPlane : interpolated);
  }

  /** Its colour at a pixel, or null in a hole of an alpha mask. */
  colorAt(piece: ScreenTriangle, x: number, y: number, weights: Vec3, sight: Vec3): Shaded | null {
    const { colors, uvs } = this.part.mesh.store ?? this.shot.scene;
    const mean = (vectors: Vec3[]) => vectors.map((v, i) => scale(v, weights[i])).reduce(add);
    const around = () => [weights, piece.weightsAt(x ^ 1, y), piece.weightsAt(x, y ^ 1)];
    this.shadingNormals ??= this.normalsTowardEye();
    this.cornerUvs ??= uvs && this.vertices.map((at) => [...uvs.subarray(4 * at, 4 * at + 4)]);
    return shade(this.shot, this.part, {
      sight,
      normal: mean(this.shadingNormals),
      front: piece.front,
      color: colors && this.interpolate(colors, weights),
      uvs: uvs && around().map((at) => this.interpolate(uvs, at)),
      corners: this.corners,
      cornerUvs: this.cornerUvs,
    });
  }

  private normalsTowardEye(): Vec3[] {
    const { scene, viewpoint } = this.shot;
    const given = this.vertices.map((vertex) =>
      rotate(this.shot, normalOf(scene, this.part, vertex)),
    );
    const sight: Vec3 = viewpoint.perspective ? this.corners[0] : [0, 0, 1];
    const towardEye = dot(this.normal, sight) > 0 ? -1 : 1;
    const towardFront = dot(given.reduce(add), this.normal) < 0 ? -1 : 1;
    return given.map((v) => scale(dot(v, v) > 0 ? scale(v, towardFront) : this.normal, towardEye));
  }

  /** An attribute of four numbers. */
  private interpolate(values: Float32Array, weights: Vec3): number[] {
    const along = this.half ? dot(weights, this.half.shares as Vec3) : 0;
    const [a, b, c] = this.half ? [1 - along, along, 0] : weights;
    const [i, j, k] = this.vertices;
    return [0, 1, 2, 3].map(
      (n) => a * values[4 * i + n] + b * values[4 * j + n] + c * values[4 * k + n],
    );
  }
}
