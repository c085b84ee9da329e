import type { ValidDepthSimRequest } from '../../protocol/index.ts';
import { sampleTexture } from '../../reference/texture.ts';
import type { Material, Scene } from '../../scene/scene.ts';
import { isSeeThrough } from '../../scene/shading.ts';

/** What a material means to the depth pipeline. */
export interface Surface {
  material: Material;
  cullsBackFaces: boolean;
  /** False for blended surfaces, which are tested against the depth buffer but hide nothing. */
  writesDepth: boolean;
  /** Whether the fragment shader may discard samples, which the HiZ unit cannot foresee. */
  alphaTested: boolean;
}

/** How blended materials are drawn, with `auto` decided for this scene. */
export function blendingOf(scene: Scene, { blended }: ValidDepthSimRequest) {
  if (blended !== 'auto') return blended;
  return scene.parts.every((part) => isSeeThrough(part.material)) ? 'opaque' : 'test-only';
}

/** The surface of each of a scene's parts. */
export function surfacesOf(scene: Scene, request: ValidDepthSimRequest): Surface[] {
  const { backfaces } = request;
  const blendedWrites = blendingOf(scene, request) === 'opaque';
  return scene.parts.map(({ material }) => ({
    material,
    cullsBackFaces: backfaces === 'auto' ? !material.doubleSided : backfaces === 'cull',
    writesDepth: !isSeeThrough(material) || blendedWrites,
    alphaTested: material.alphaMode === 'mask',
  }));
}

/** The alpha test of a fragment shader. Textures are sampled at full resolution. */
export class AlphaTest {
  private readonly uv = [0, 0];
  private readonly noFootprint = [this.uv];

  constructor(private readonly scene: Scene) {}

  /** Whether the point of a triangle with these weights of its corners is kept. */
  keeps(material: Material, triangle: number, weights: Float64Array): boolean {
    const { colors, uvs } = this.scene;
    let alpha = material.color[3];
    if (colors) alpha *= this.interpolate(colors, 3, triangle, weights);
    if (uvs && material.colorTexture) {
      this.uv[0] = this.interpolate(uvs, 0, triangle, weights);
      this.uv[1] = this.interpolate(uvs, 1, triangle, weights);
      alpha *= sampleTexture(material.colorTexture, this.uv, this.noFootprint)[3];
    }
    return alpha >= material.alphaCutoff;
  }

  /** Written as offsets from the first corner, so that a constant attribute stays exact. */
  private interpolate(
    values: Float32Array,
    channel: number,
    triangle: number,
    weights: Float64Array,
  ) {
    const { indices } = this.scene;
    const a = values[4 * indices[3 * triangle] + channel];
    const b = values[4 * indices[3 * triangle + 1] + channel];
    const c = values[4 * indices[3 * triangle + 2] + channel];
    return (
      a + ((b - a) * weights[1] + (c - a) * weights[2]) / (weights[0] + weights[1] + weights[2])
    );
  }
}
