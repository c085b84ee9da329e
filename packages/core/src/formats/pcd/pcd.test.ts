import { expect, test } from 'vitest';
import * as samples from '../testing/line-samples.ts';
import { load } from '../testing/load.ts';

const { ASCII_PCD, BINARY_PCD, COMPRESSED_PCD, shapesOf } = samples;

test.each([
  ASCII_PCD,
  ASCII_PCD.replace(/#.*\n/, '').replaceAll('\n', '\r\n'),
  BINARY_PCD,
  COMPRESSED_PCD,
])('reads places, packed colours and fields from encoding %#', async (content) => {
  const scene = await load({ upload: content });
  expect(shapesOf(scene)).toEqual([samples.CLOUD]);
  expect(scene.colors.join('')).toBe('100101010011');
  expect(samples.arraysOf(scene)).toEqual({ Label: ['vertices', -1, 0, 1] });
  expect(scene.warnings).toEqual([]);
});

test("leaves out a depth camera's empty pixels, with their values", async () => {
  const scene = await load({ 'a.pcd': ASCII_PCD.replace('\n1 0 0 ', '\nnan nan nan ') });
  expect(shapesOf(scene)).toEqual(['points: 0,0,0 0,1,0']);
  expect(samples.arraysOf(scene).Label).toEqual(['vertices', -1, 1]);
  expect(scene.warnings.join()).toMatch(/skipped: 1 of 3/);
});

test.each([
  [ASCII_PCD.replace('POINTS 3', 'POINTS 4'), /before the 4 points/],
  [ASCII_PCD.replace('SIZE 4 ', 'SIZE '), /SIZE has 5 words for 6 FIELDS/],
  [ASCII_PCD.replace('SIZE 4', 'SIZE 3'), /"x" cannot have/],
  [ASCII_PCD.replace('FIELDS x', 'FIELDS w'), /do not include x, y and z/],
  [ASCII_PCD.replace(' -1', ' -1 7'), /line 11: expected only the 7 values/],
  [BINARY_PCD.slice(0, -1), /cut short/],
  [COMPRESSED_PCD.with(-26, 200), /compressed data is damaged/],
])('refuses broken file %#', (content, message) =>
  samples.expectRefusal(load({ 'a.pcd': content }), message),
);
