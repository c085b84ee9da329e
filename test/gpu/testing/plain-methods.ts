import { linearToSrgb, parseRenderRequest } from '@pellucid/core';
import { setUpShot } from '../../../packages/core/src/effects/index.ts';
import { Capture } from '../../../packages/core/src/reference/capture.ts';
import { orderPixel } from '../../../packages/core/src/reference/render.ts';

// The approximate methods as their papers give them, in doubles. Each takes a pixel's layers in scene
// order, and gives one slab: the light that it adds, and the share that it lets `through`.

const CLEAR = { light: [0, 0, 0], through: 1 };

const slabOf = ({ color: [r, g, b, a] }) => ({ light: [r * a, g * a, b * a], through: 1 - a });

const over = (front, back) => ({
  light: front.light.map((value, i) => value + front.through * back.light[i]),
  through: front.through * back.through,
});

const byDepth = (a, b) => a.depth - b.depth || b.triangle - a.triangle;

/** Blends layers with the first in front. */
export const blend = (layers) => layers.map(slabOf).reduce(over, CLEAR);

export const kNearest = (k) => (layers) => blend(layers.toSorted(byDepth).slice(0, k));

export const firstToArrive = (count) => (layers) => blend(layers.slice(0, count).sort(byDepth));

export const mlab = (k) => (layers) => {
  const kept = [];
  for (const layer of layers) {
    kept.push({ ...layer, ...slabOf(layer) });
    kept.sort(byDepth);
    if (kept.length > k) Object.assign(kept[k - 1], over(kept[k - 1], kept.pop()));
  }
  return kept.reduce(over, CLEAR);
};

export const hybrid = (k) => (layers) => {
  const tail = layers.toSorted(byDepth).slice(k);
  const sum = (of) => tail.reduce((total, { color }) => total + of(color), 0);
  const mean = [0, 1, 2].map((i) => sum((c) => c[i] * c[3]) / (sum((c) => c[3]) || 1));
  return over(kNearest(k)(layers), slabOf({ color: [...mean, 1 - blend(tail).through] }));
};

export const adaptiveTransparency = (k) => (layers) => {
  const steps = [];
  const visibility = (layer) => steps.findLast((step) => byDepth(step, layer) < 0)?.through ?? 1;
  for (const layer of layers) {
    steps.push({ ...layer, through: visibility(layer) });
    steps.sort(byDepth);
    for (const step of steps) if (byDepth(step, layer) >= 0) step.through *= 1 - layer.color[3];
    if (steps.length <= k) continue;
    const areas = steps
      .slice(1)
      .map((step, i) => (step.depth - steps[i].depth) * (steps[i].through - step.through));
    const least = areas.indexOf(Math.min(...areas));
    steps[least].through = steps.splice(least + 1, 1)[0].through;
  }
  const light = [0, 1, 2].map((i) =>
    layers.reduce((sum, layer) => sum + slabOf(layer).light[i] * visibility(layer), 0),
  );
  return { light, through: steps.at(-1)?.through ?? 1 };
};

/** Layers are drawn from the greatest `distanceOf` to the least, and else in scene order. */
export const painted = (distanceOf) => (layers) =>
  blend(layers.toSorted((a, b) => distanceOf(b) - distanceOf(a)).reverse());

/** The reference's fragments put through one of these, over white. */
export function drawPlainly(scene, fields, method) {
  const shot = setUpShot(scene, parseRenderRequest({ scene: 'test', ...fields }));
  const capture = new Capture(shot, [0, 0]);
  const rows = Array.from({ length: fields.height }, () => capture.nextRow());
  const pixels = rows.flat().flatMap((fragments) => {
    const { layers, opaque } = orderPixel(shot, fragments);
    const slab = method(layers.toSorted((a, b) => a.triangle - b.triangle));
    const { light } = over(slab, { light: opaque?.color ?? [1, 1, 1], through: 0 });
    return [...light.map((value) => Math.round(255 * linearToSrgb(value))), 255];
  });
  return { pixels };
}
