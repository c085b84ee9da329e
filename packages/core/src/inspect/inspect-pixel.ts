import { type EffectShot, setUpShot } from '../effects/index.ts';
import type { PixelLayer, PixelResult, ValidPixelRequest } from '../protocol/index.ts';
import { blendLayers } from '../reference/blend.ts';
import { captureSample } from '../reference/capture.ts';
import { encode, orderPixel } from '../reference/render.ts';
import { recolour } from '../scene/recolour.ts';
import type { Rgba, Scene } from '../scene/scene.ts';
import { dot, subtract } from '../scene/vector.ts';
import { locate } from './locate.ts';
import { nearbyTriangles } from './nearby-triangles.ts';
import { type SharedLayer, sharesOf } from './shares.ts';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

const hexOf = (bytes: number[]) =>
  `#${bytes
    .slice(0, 3)
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('')}`;

/** How far before the camera the rasteriser's depths begin: an orthographic eye is moved up. */
function eyeAdvance({ scene, viewpoint: { eye, forward, placement } }: EffectShot): number {
  return dot(subtract(eye, subtract(placement.position, scene.origin)), forward);
}

/** The fragments of all samples, gathered by triangle, in the order of blending. */
function byTriangle(fragments: SharedLayer[]): SharedLayer[][] {
  const groups = new Map<number, SharedLayer[]>();
  for (const fragment of fragments) {
    const { triangle } = fragment.layer;
    groups.set(triangle, [...(groups.get(triangle) ?? []), fragment]);
  }
  return [...groups.values()].sort((a, b) => meanDepth(a) - meanDepth(b));
}

function meanDepth(fragments: SharedLayer[]): number {
  return sum(fragments.map(({ layer }) => layer.depth)) / fragments.length;
}

/** One triangle's fragments as a row: their mean, with their share of the whole pixel. */
function describeLayer(shot: EffectShot, fragments: SharedLayer[]): PixelLayer {
  const samples = shot.sampleOffsets.length;
  const { triangle, front } = fragments[0].layer;
  const colors = fragments.map(({ layer }) => layer.color);
  return {
    depth: meanDepth(fragments) + eyeAdvance(shot),
    ...locate(shot, fragments[0].layer),
    triangle,
    facing: front ? 'front' : 'back',
    color: hexOf(encode(colors.map(([r, g, b]): Rgba => [r, g, b, 1]))),
    alpha: sum(colors.map((color) => color[3])) / colors.length,
    coverage: fragments.length / samples,
    share: sum(fragments.map(({ share }) => share)) / samples,
  };
}

function traceSamples(shot: EffectShot, pixel: { x: number; y: number }) {
  const triangles = nearbyTriangles(shot, pixel.x, pixel.y);
  return shot.sampleOffsets.map((offset) => {
    const ordered = orderPixel(shot, captureSample(shot, offset, triangles, pixel));
    const { layers, opaque } = ordered;
    return { ...sharesOf(shot, ordered), opaque, color: blendLayers(shot, layers, opaque) };
  });
}

/** What one pixel of the exact colour image is made of, by the CPU reference's own steps. */
export function inspectPixel(scene: Scene, request: ValidPixelRequest): PixelResult {
  const { x, y, limit = Infinity } = request;
  const shot = setUpShot(recolour(scene, request.colorBy), request);
  const samples = traceSamples(shot, { x, y });
  const describe = (fragments: SharedLayer[]) => describeLayer(shot, fragments);
  const ofPixel = (shares: number[]) => sum(shares) / samples.length;

  const layers = byTriangle(samples.flatMap((sample) => sample.layers));
  const omitted = layers.slice(limit);
  const ends = samples.flatMap(({ opaque, backdrop }) =>
    opaque ? [{ layer: opaque, share: backdrop }] : [],
  );
  const bytes = encode(samples.map(({ color }) => color));
  return {
    x,
    y,
    camera: shot.viewpoint.placement,
    color: hexOf(bytes),
    alpha: bytes[3] / 255,
    layers: layers.slice(0, limit).map(describe),
    omitted: { count: omitted.length, share: ofPixel(omitted.flat().map(({ share }) => share)) },
    opaque: byTriangle(ends).map(describe),
    background: {
      color: request.background,
      share: ofPixel(samples.map(({ opaque, backdrop }) => (opaque ? 0 : backdrop))),
    },
    absorbed: ofPixel(samples.map(({ absorbed }) => absorbed)),
  };
}
