import type { ValidRenderRequest, Vec3 } from '../protocol/index.ts';
import { type Viewpoint, viewpointOf } from './camera.ts';
import { LINEAR_OF_BYTE } from './color.ts';
import type { Material, Part, Rgba, Scene } from './scene.ts';
import { hasBackFaces, isSeeThrough } from './shading.ts';

/** The shot that an effect is set up for, as it would be drawn with plain transparency. */
export interface Stage {
  scene: Scene;
  request: ValidRenderRequest;
  viewpoint: Viewpoint;
  /** Uploaded units to a unit of the scene. */
  unit: number;
  opacityOf(part: Part): number;
  colorOf(part: Part): Vec3 | null;
  cullsBackFaces(material: Material): boolean;
}

/** What a frame needs to know of the effect that its layers go through. */
export interface Setup<Id extends string = string> {
  id: Id;
  /** Holds in every shader of the frame. */
  conditions: Record<string, boolean>;
  /** Storage buffers that any shader of the frame may name. */
  buffers: Record<string, Float32Array | Uint32Array>;
  /** The size of `Composite` in effects/composite.wesl, for methods that keep it between passes. */
  compositeBytes: number;
  /** Whether the effect must see every face of a material, even opaque ones and back faces. */
  needsAllFaces(material: Material): boolean;
}

/** A scene and a request, worked out into what any rasteriser needs to know. */
export interface Shot<Effect extends Setup = Setup> {
  scene: Scene;
  request: ValidRenderRequest;
  viewpoint: Viewpoint;
  effect: Effect;
  /** Linear and premultiplied. */
  background: Rgba;
  /** Where each sample lies, in pixels from the pixel's centre. */
  sampleOffsets: [x: number, y: number][];
  /** What multiplies a part's alpha. */
  opacityOf(part: Part): number;
  /** The linear colour that replaces a part's own, textures and vertex colours too; if any does. */
  colorOf(part: Part): Vec3 | null;
  /** Whether a material's surfaces are layers to be ordered, rather than opaque. */
  isLayer(material: Material): boolean;
  cullsBackFaces(material: Material): boolean;
}

/** The standard pattern of 4x multisampling. */
export const ROTATED_GRID: Shot['sampleOffsets'] = [
  [-0.125, -0.375],
  [0.375, -0.125],
  [-0.375, 0.125],
  [0.125, 0.375],
];

function parseBackground(background: string): Rgba {
  if (background === 'transparent') return [0, 0, 0, 0];
  const channel = (at: number) => LINEAR_OF_BYTE[Number.parseInt(background.slice(at, at + 2), 16)];
  return [channel(1), channel(3), channel(5), 1];
}

/** The power of two that a scene's positions are multiplied by when they are uploaded. */
export const unitOf = (scene: Scene) => 2 ** -Math.round(Math.log2(scene.radius || 1));

export function shotOf<Effect extends Setup>(
  scene: Scene,
  request: ValidRenderRequest,
  setUpEffect: (stage: Stage) => Effect,
): Shot<Effect> {
  const { backfaces, opacity, shading } = request;
  const viewpoint = viewpointOf(request.camera, scene, request.width / request.height, request.up);
  const cullsBackFaces = (material: Material) =>
    backfaces === 'auto' ? !hasBackFaces(material, shading) && opacity === 1 : backfaces === 'cull';
  const opacityOf = () => opacity;
  const colorOf = () => null;
  const unit = unitOf(scene);
  const effect = setUpEffect({
    scene,
    request,
    viewpoint,
    unit,
    opacityOf,
    colorOf,
    cullsBackFaces,
  });
  return {
    scene,
    request,
    viewpoint,
    effect,
    background: parseBackground(request.background),
    sampleOffsets: request.samples === 4 ? ROTATED_GRID : [[0, 0]],
    opacityOf,
    colorOf,
    isLayer: (material) =>
      opacity < 1 || isSeeThrough(material, shading) || effect.needsAllFaces(material),
    cullsBackFaces: (material) => cullsBackFaces(material) && !effect.needsAllFaces(material),
  };
}
