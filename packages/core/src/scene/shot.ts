import {
  DEFAULT_EDGES,
  DEFAULT_LINE_WIDTH,
  DEFAULT_POINT_SIZE,
  type ValidRenderRequest,
  type Vec3,
} from '../protocol/index.ts';
import { type Viewpoint, viewpointOf } from './camera.ts';
import type { Glass } from './glass.ts';
import { linearOf } from './parts/looks.ts';
import { type Material, type Part, type Rgba, type Scene, triangleCount } from './scene.ts';
import { hasBackFaces, isSeeThrough } from './shading.ts';
import { endOf } from './staging/addition.ts';
import { type Arrangement, arrange } from './staging/arrangement.ts';
import type { EdgeLines } from './staging/edge-lines.ts';
import { creasesOf, outlinesOf } from './staging/edges.ts';
import { reachOf } from './staging/reach.ts';

/** The shot that an effect is set up for, as it would be drawn with plain transparency. */
export interface Stage {
  /** With its parts where they are shown. */
  scene: Scene;
  arrangement: Arrangement;
  request: ValidRenderRequest;
  viewpoint: Viewpoint;
  /** Uploaded units to a unit of the scene. */
  unit: number;
  /** What multiplies a part's alpha. */
  opacityOf(part: Part): number;
  /** The linear colour that replaces a part's own, textures and vertex colours too; if any does. */
  colorOf(part: Part): Vec3 | null;
  cullsBackFaces(part: Part): boolean;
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
  /** Under `pbr`, if the scene has any. */
  glass?: Glass;
}

/** A scene and a request, worked out into what any rasteriser needs to know. */
export interface Shot<Effect extends Setup = Setup> extends Stage {
  effect: Effect;
  /** The creases, and then the outlines, if the request has edges. They follow what the cut adds. */
  edges: EdgeLines[];
  /** How many primitives are numbered, those that the shot adds included. */
  primitives: number;
  /** In pixels. */
  widths: { line: number; point: number; edge: number };
  /** Linear and premultiplied. */
  background: Rgba;
  /** Where each sample lies, in pixels from the pixel's centre. */
  sampleOffsets: [x: number, y: number][];
  /** Whether a part's surfaces are layers to be ordered, rather than opaque. */
  isLayer(part: Part): boolean;
}

/** The standard pattern of 4x multisampling. */
export const ROTATED_GRID: Shot['sampleOffsets'] = [
  [-0.125, -0.375],
  [0.375, -0.125],
  [-0.375, 0.125],
  [0.125, 0.375],
];

const parseBackground = (background: string): Rgba =>
  background === 'transparent' ? [0, 0, 0, 0] : [...linearOf(background), 1];

/** The power of two that a scene's positions are multiplied by when they are uploaded. */
export const unitOf = (scene: Scene) => 2 ** -Math.round(Math.log2(scene.radius || 1));

/** In pixels: no corner of a line or a point lies farther from its vertex. */
export const strokeReach = ({ widths }: Shot) =>
  2 * Math.max(widths.line, widths.point, widths.edge);

/** The scene's parts, and then those that the shot adds, hidden or not. */
export function partsOf({ scene, arrangement, edges }: Shot): Part[] {
  return scene.parts.concat(
    arrangement.cut?.addition.parts ?? [],
    ...edges.map(({ parts }) => parts),
  );
}

function stageOf(original: Scene, request: ValidRenderRequest): Stage {
  const { backfaces, camera, width, height, up } = request;
  const arrangement = arrange(original, request);
  const { scene, looks } = arrangement;
  const opacityOf = ({ id }: Part) => {
    if (id < 0) return 1;
    return Number.isNaN(looks.opacities[id]) ? request.opacity : looks.opacities[id];
  };
  return {
    scene,
    arrangement,
    request,
    viewpoint: viewpointOf(camera, scene, width / height, up, (ways) => reachOf(arrangement)(ways)),
    unit: unitOf(original),
    opacityOf,
    colorOf: ({ id }) => looks.colors[id] ?? null,
    cullsBackFaces: (part) =>
      backfaces === 'auto'
        ? !hasBackFaces(part.material, request.shading) &&
          opacityOf(part) === 1 &&
          !isLaidOpen(arrangement, part)
        : backfaces === 'cull',
  };
}

/** A cut that no cap closes lets the eye see a part's inside. */
function isLaidOpen({ cut }: Arrangement, { id }: Part): boolean {
  return cut?.opened.has(id) ?? false;
}

export function shotOf<Effect extends Setup>(
  original: Scene,
  request: ValidRenderRequest,
  setUpEffect: (stage: Stage) => Effect,
): Shot<Effect> {
  const stage = stageOf(original, request);
  const { arrangement, scene, viewpoint } = stage;
  const effect = setUpEffect(stage);
  const needsAllFaces = ({ id }: Part) => id >= 0 && effect.needsAllFaces(scene.parts[id].material);

  const { angle, width, color } = {
    ...DEFAULT_EDGES,
    ...(request.edges === true ? {} : request.edges),
  };
  const edges: EdgeLines[] = [];
  let primitives = triangleCount(scene);
  if (arrangement.cut) primitives = endOf(arrangement.cut.addition, primitives);
  if (request.edges) {
    const pixel = (2 * viewpoint.halfHeight) / request.height;
    const style = { angle, color: linearOf(color), width: width * pixel };
    const creases = creasesOf(arrangement, style, viewpoint, primitives);
    const outlines = outlinesOf(arrangement, style, viewpoint, endOf(creases, primitives));
    edges.push(creases, outlines);
    primitives += creases.owners.length + outlines.owners.length;
  }
  const { lineWidth = DEFAULT_LINE_WIDTH, pointSize = DEFAULT_POINT_SIZE } = request;
  return {
    ...stage,
    effect,
    edges,
    primitives,
    widths: { line: lineWidth, point: pointSize, edge: width },
    background: parseBackground(request.background),
    sampleOffsets: request.samples === 4 ? ROTATED_GRID : [[0, 0]],
    isLayer: (part) =>
      part.role !== 'edges' &&
      (stage.opacityOf(part) < 1 ||
        isSeeThrough(part.material, request.shading) ||
        needsAllFaces(part)),
    // The back of a line is where it folds over itself.
    cullsBackFaces: (part) =>
      part.mesh.kind !== 'triangles' || (stage.cullsBackFaces(part) && !needsAllFaces(part)),
  };
}
