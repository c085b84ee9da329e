import { expect, test } from 'vitest';
import { Assembly, packScene, piecesOf, sizesOf, unpackScene } from './packed-scene.ts';

test('a scene crosses in pieces with its values, shared objects and shared memory', () => {
  const large = Float32Array.from({ length: 700_001 }, (_, i) => i / 3);
  const bitmap = { data: Uint8Array.of(1, 2, 3) };
  const scene = {
    large,
    twice: large,
    within: large.subarray(5, 9),
    empty: new Uint32Array(0),
    small: Array.from({ length: 500 }, (_, i) => Float64Array.of(i, -i)),
    parts: [{ bitmap }, { bitmap }],
    names: new Map([['bolt', null]]),
  };
  const packed = packScene(scene);
  const assembly = new Assembly(sizesOf(packed));
  const pieces = [...piecesOf(packed)];
  for (const piece of pieces) assembly.add(piece);
  const copy = unpackScene(assembly.packed);

  expect(pieces).toHaveLength(3);
  expect(Buffer.from(copy.large.buffer).equals(Buffer.from(large.buffer))).toBe(true);
  expect({ ...copy, large: 0, twice: 0 }).toEqual({ ...scene, large: 0, twice: 0 });
  expect(copy.large.buffer === large.buffer).toBe(false);
  expect(copy.twice === copy.large && copy.within.buffer === copy.large.buffer).toBe(true);
  expect(copy.parts[0].bitmap).toBe(copy.parts[1].bitmap);
});
