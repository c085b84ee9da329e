import { expect, test } from 'vitest';
import { PLASTIC } from '../scene/material.ts';
import { seededRandom } from '../scene/random.ts';
import { STUDIO } from '../scene/studio.ts';
import { normalize } from '../scene/vector.ts';
import { readMaps } from './maps.ts';
import { opticsOf } from './optics.ts';
import { irradianceOn, radianceFrom } from './studio.ts';
import { toned } from './tone.ts';

const WHITE = [1, 1, 1];
const FURNACE = { ambient: 1, sky: 0, zenith: [0, 1, 0], softboxes: [] };

const patchOf = (changes, normal = [0, 0, -1]) => ({
  ...PLASTIC,
  base: WHITE,
  tint: WHITE,
  emissive: [0, 0, 0],
  openness: 1,
  sight: [0, 0, 1],
  normal,
  coatNormal: normal,
  ...changes,
});

const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

/** Evenly spread. */
const DIRECTIONS = Array.from({ length: 20_000 }, (_, i) => {
  const [z, angle] = [(i + 0.5) / 10_000 - 1, i * Math.PI * (3 - Math.sqrt(5))];
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
});
const meanOver = (of) => DIRECTIONS.reduce((sum, each) => sum + of(each), 0) / DIRECTIONS.length;

test('in a white furnace, no white material makes or loses light', () => {
  const random = seededRandom(1);
  for (let i = 0; i < 500; i++) {
    const [headOn, sheen] = [0.01 + 0.3 * random(), random()];
    const factors = ['metallic', 'roughness', 'transmission', 'clearcoat', 'clearcoatRoughness'];
    const changes = {
      ...Object.fromEntries(factors.map((name) => [name, Math.min(1, 1.3 * random())])),
      specular: [headOn, headOn, headOn],
      sheen: [sheen, sheen, sheen],
    };
    const normal = normalize([random() - 0.5, random() - 0.5, -random()]);
    const { light, passes } = opticsOf(patchOf(changes, normal), FURNACE);
    expect(light.map((value, channel) => value + passes[channel])).toEqual(near(WHITE));
  }
});

test('head-on in a furnace, metal shows its colour and plastic adds 4% of white', () => {
  const base = [1, 0.77, 0.34];
  expect(opticsOf(patchOf({ base, metallic: 1 }), FURNACE).light).toEqual(near(base));
  const plastic = base.map((value) => 0.04 + 0.96 * value);
  expect(opticsOf(patchOf({ base }), FURNACE).light).toEqual(near(plastic));
});

test('sheen keeps its hue on black cloth, and a coat that of what is under it', () => {
  const [r, g, b] = opticsOf(patchOf({ base: [0, 0, 0], sheen: [0, 0, 1] }), STUDIO).light;
  expect(b).toBeGreaterThan(3 * Math.max(r, g));
  const coated = opticsOf(patchOf({ base: [0.8, 0, 0], clearcoat: 1 }), STUDIO).light;
  expect(coated[0]).toBeGreaterThan(5 * coated[1]);
});

test("blurring keeps the studio's light, and its irradiance is that light's", () => {
  const total = STUDIO.softboxes.reduce((sum, { power }) => sum + power, STUDIO.ambient);
  for (const roughness of [0, 0.3, 0.6, 1]) {
    expect(meanOver((each) => radianceFrom(STUDIO, each, roughness))).toBeCloseTo(total, 2);
  }
  expect(meanOver((each) => irradianceOn(STUDIO, each))).toBeCloseTo(total, 2);
  const facing = meanOver((each) => 4 * Math.max(0, -each[2]) * radianceFrom(STUDIO, each, 0));
  expect(Math.abs(facing - irradianceOn(STUDIO, [0, 0, -1]))).toBeLessThan(0.08);
  expect(Math.max(...DIRECTIONS.map((each) => radianceFrom(STUDIO, each, 0)))).toBeLessThan(6);
});

test("the tone curve gives back a well-lit surface's colour, and never reaches 1", () => {
  expect(toned([0.54, 0.24, 0.14])).toEqual(near([0.5, 0.2, 0.1]));
  expect(toned([0.04, 0.04, 0.04])).toEqual(near([0.01, 0.01, 0.01]));
  expect(toned([1.04, 1.04, 1.04])).toEqual(near([0.88, 0.88, 0.88]));
  expect(toned([1, 0, 0])).toEqual(near([0.88, 0.88 * (1 - 1 / 1.018), 0.88 * (1 - 1 / 1.018)]));
  expect(Math.max(...toned([256, 1, 0]))).toBeLessThan(1);
});

test.each([
  ['upright', 1, true, [0.6, 0.48]],
  ['mirrored', -1, true, [-0.6, 0.48]],
  ['from behind', 1, false, [-0.6, -0.48]],
])("a normal map's red leans with u, and its green against v: %s", (_, u, front, [x, y]) => {
  const data = Uint8Array.from([0.6, 0.48, 0.64, 1], (value) => Math.round(127.5 * (1 + value)));
  const texture = { bitmap: { width: 1, height: 1, data }, wrapU: 'repeat', wrapV: 'repeat' };
  const maps = { normal: { texture, set: 0, matrix: [u, 0, 0, 0, 1, 0] } };
  const point = {
    normal: [0, 0, -1],
    front,
    corners: [
      [0, 0, 1],
      [1, 0, 1],
      [0, 1, 1],
    ],
    cornerUvs: [
      [0, 1],
      [1, 1],
      [0, 0],
    ],
    uvs: [[0, 0]],
  };
  const { normal } = readMaps({ ...PLASTIC, maps, normalScale: 1 }, point);
  expect(normal).toEqual(near([x, y, -0.64], 2));
});
