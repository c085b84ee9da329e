import type { Vec3 } from '../protocol/index.ts';
import { normalOf, pointOf, verticesOf } from '../scene/instances.ts';
import type { Part, Rgba, Texture } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { add, cross, dot, normalize, scale, subtract } from '../scene/vector.ts';
import { pixelSize } from './project.ts';
import type { ScreenTriangle } from './rasterise.ts';
import { sampleTexture } from './texture.ts';

const KEY_LIGHT: Vec3 = [-0.48, 0.64, -0.6];
const KEY_HALFWAY = normalize(add(KEY_LIGHT, [0, 0, -1]));

const saturate = (value: number) => Math.max(0, Math.min(1, value));

/** One triangle of the scene in view space (x right, y up, z away): its depth and its colour. */
export class Facet {
  readonly corners: Vec3[];
  private readonly vertices: number[];
  /** The unit normal of its front side. */
  private readonly normal: Vec3;
  private shadingNormals: Vec3[] | undefined;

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
  colorAt(piece: ScreenTriangle, x: number, y: number, weights: Vec3): Rgba | null {
    const { material } = this.part;
    const { scene, request } = this.shot;
    const white = [1, 1, 1, 1];
    const sample = (texture: Texture | null, first: number) => {
      const { uvs } = scene;
      if (!texture || !uvs) return white;
      const uvAt = (at: Vec3) => this.interpolate(uvs, at).slice(first, first + 2);
      const neighbours = [piece.weightsAt(x ^ 1, y), piece.weightsAt(x, y ^ 1)];
      return sampleTexture(texture, uvAt(weights), neighbours.map(uvAt));
    };

    const tint = scene.colors ? this.interpolate(scene.colors, weights) : white;
    const texel = sample(material.colorTexture, 0);
    const base = material.color.map((value, i) => value * tint[i] * texel[i]);
    if (material.alphaMode === 'mask' && base[3] < material.alphaCutoff) return null;

    const glow = sample(material.emissiveTexture, 2);
    const lit = request.shading === 'lit' && !material.unlit;
    const [diffuse, gloss] = lit ? this.lightAt(weights) : [1, 0];
    const channel = (i: number) =>
      saturate(base[i] * diffuse + gloss + (material.unlit ? 0 : material.emissive[i] * glow[i]));
    const alpha = material.alphaMode === 'blend' ? saturate(base[3]) : 1;
    return [channel(0), channel(1), channel(2), alpha * request.opacity];
  }

  private lightAt(weights: Vec3): [diffuse: number, gloss: number] {
    this.shadingNormals ??= this.normalsTowardEye();
    const n = normalize(this.shadingNormals.map((v, i) => scale(v, weights[i])).reduce(add));
    const diffuse = 0.1 + 0.05 * n[1] + 0.6 * Math.max(dot(n, KEY_LIGHT), 0) + 0.42 * n[2] ** 2;
    return [diffuse, 0.3 * Math.max(dot(n, KEY_HALFWAY), 0) ** 32];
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
