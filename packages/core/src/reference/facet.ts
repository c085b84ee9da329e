import type { Vec3 } from '../protocol/index.ts';
import { normalOf, pointOf, verticesOf } from '../scene/instances.ts';
import type { Part, Rgba } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { add, cross, dot, normalize, scale, subtract } from '../scene/vector.ts';
import { pixelSize } from './project.ts';
import type { ScreenTriangle } from './rasterise.ts';
import { shade } from './shade.ts';

/** One triangle of the scene in view space (x right, y up, z away): its depth and its colour. */
export class Facet {
  readonly corners: Vec3[];
  private readonly vertices: number[];
  /** The unit normal of its front side. */
  readonly normal: Vec3;
  private shadingNormals: Vec3[] | undefined;
  private cornerUvs: number[][] | null = null;

  constructor(
    private readonly shot: Shot,
    private readonly part: Part,
    triangle: number,
  ) {
    const { scene, viewpoint } = shot;
    this.vertices = verticesOf(scene, part, triangle);
    const [a, b, c] = this.vertices.map((vertex) => pointOf(scene, part, vertex));
    this.corners = [a, b, c].map((point) => this.rotate(subtract(point, viewpoint.eye)));
    this.normal = this.rotate(normalize(cross(subtract(b, a), subtract(c, a))));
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
    const distance = dot(this.normal, this.corners[0]);
    const onPlane = viewpoint.perspective ? distance / (nz + across) : (distance - across) / nz;
    const [a, b, c] = this.corners;
    const interpolated = dot(weights, [a[2], b[2], c[2]]);
    const tolerance = 2 * size * (viewpoint.perspective ? interpolated : 1);
    return Math.fround(Math.abs(onPlane - interpolated) <= tolerance ? onPlane : interpolated);
  }

  /** Linear colour and straight alpha at a pixel, or null in a hole of an alpha mask. */
  colorAt(piece: ScreenTriangle, x: number, y: number, weights: Vec3, sight: Vec3): Rgba | null {
    const { colors, uvs } = this.shot.scene;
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
    const given = this.vertices.map((vertex) => this.rotate(normalOf(scene, this.part, vertex)));
    const sight: Vec3 = viewpoint.perspective ? this.corners[0] : [0, 0, 1];
    const towardEye = dot(this.normal, sight) > 0 ? -1 : 1;
    const towardFront = dot(given.reduce(add), this.normal) < 0 ? -1 : 1;
    return given.map((v) => scale(dot(v, v) > 0 ? scale(v, towardFront) : this.normal, towardEye));
  }

  /** An attribute of four numbers. */
  private interpolate(values: Float32Array, [a, b, c]: Vec3): number[] {
    const [i, j, k] = this.vertices;
    return [0, 1, 2, 3].map(
      (n) => a * values[4 * i + n] + b * values[4 * j + n] + c * values[4 * k + n],
    );
  }

  private rotate(v: Vec3): Vec3 {
    const { right, up, forward } = this.shot.viewpoint;
    return [dot(v, right), dot(v, up), dot(v, forward)];
  }
}
