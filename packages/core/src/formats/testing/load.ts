import { expect } from 'vitest';
import { flatten } from '../../scene/instances.ts';
import { loadModel } from '../index.ts';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

export const fileOf = (path, content) => ({ path, bytes: bytesOf(content) });

/** A one-row image in the toy format that `load` decodes: "RAW", then RGBA bytes. */
export const rawImage = (...rgba) => Uint8Array.of(...bytesOf('RAW'), ...rgba);

async function decodeImage(bytes, claim) {
  if (String.fromCharCode(...bytes.subarray(0, 3)) !== 'RAW') throw new Error('unknown image type');
  claim((bytes.length - 3) / 4);
  return { width: (bytes.length - 3) / 4, height: 1, data: bytes.slice(3) };
}

/** Loads files given as `{ path: content }`. */
export function load(files, limits) {
  const list = Object.entries(files).map(([path, content]) => fileOf(path, content));
  return loadModel(list, { decodeImage, limits });
}

/** An attribute at each corner of each triangle, rounded. */
export function atCorners(instanced, attribute, width) {
  const scene = flatten(instanced);
  return Array.from(scene.indices, (vertex) =>
    Array.from(
      scene[attribute].subarray(vertex * width, (vertex + 1) * width),
      (value) => Math.round(value * 1000) / 1000 + 0,
    ),
  );
}

/** The corners of all triangles as "x,y,z x,y,z …". */
export const cornersOf = (scene) => atCorners(scene, 'positions', 3).join(' ');

/** Packs `[DataView type, ...values]` groups into bytes. */
export function pack(groups, littleEndian = true) {
  const bytes = groups.flatMap(([type, ...values]) =>
    values.flatMap((value) => {
      const view = new DataView(new ArrayBuffer(Number(/\d+/.exec(type)[0]) / 8));
      view[`set${type}`](0, value, littleEndian);
      return [...new Uint8Array(view.buffer)];
    }),
  );
  return Uint8Array.from(bytes);
}

export const concat = (...pieces) =>
  Uint8Array.from(pieces.flatMap((piece) => [...bytesOf(piece)]));

/** Each part's names, as "outer/inner/part". */
export const pathsOf = ({ parts }) =>
  parts.map(({ ancestors, name }) => [...ancestors, name].join('/'));

export const boxOf = ({ bounds }) => [...bounds.min, ...bounds.max];

/** Matches numbers to two decimal places. */
export const near = (values) => values.map((value) => expect.closeTo(value, 2));
