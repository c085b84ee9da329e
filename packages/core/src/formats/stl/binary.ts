import { BARE_COLOR } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { linearise } from '../mesh/colors.ts';
import type { Attribute } from '../mesh/surface.ts';
import { invalidModel } from '../messages.ts';
import type { ModelFile } from '../source.ts';

const TITLE_BYTES = 80;
const HEADER_BYTES = 84;
/** A normal, three corners, and a 16-bit attribute word. */
const FACET_BYTES = 50;
const FLAG = 0x8000;
const SPACE = 0x20;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Whether the length is what the facet count calls for, give or take a few spare bytes. */
export function looksLikeBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES + FACET_BYTES) return false;
  const facets = viewOf(bytes).getUint32(TITLE_BYTES, true);
  return Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES) === facets;
}

function countFacets(file: ModelFile, context: LoadContext): number {
  const { bytes } = file;
  const end = `byte ${bytes.length}`;
  if (bytes.length < HEADER_BYTES) {
    throw invalidModel(file, `the file ends inside the ${HEADER_BYTES}-byte STL header`, end);
  }
  const declared = viewOf(bytes).getUint32(TITLE_BYTES, true);
  const room = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  if (declared > room) {
    const cause = `the STL header declares ${declared} triangles, but the file ends after ${Math.floor(room)}`;
    throw invalidModel(file, `${cause}; is it cut short?`, end);
  }
  if (declared === 0 && room > 0 && Number.isInteger(room)) {
    context.warn(`the STL header declares no triangles; the ${room} that follow it are read`);
    return room;
  }
  if (room - declared >= 1) {
    const spare = bytes.length - HEADER_BYTES - declared * FACET_BYTES;
    context.warn(`${spare} bytes after the ${declared} declared triangles are skipped`);
  }
  return declared;
}

const titleOf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, TITLE_BYTES));

/** Linear RGBA from a Materialise title's `COLOR=`; undefined when the title has none. */
function titleColor(bytes: Uint8Array): ArrayLike<number> | undefined {
  const at = titleOf(bytes).slice(0, -4).indexOf('COLOR=');
  if (at < 0) return undefined;
  const rgba = Float32Array.from(bytes.subarray(at + 6, at + 10), (byte) => byte / 255);
  // Some writers give three bytes, and go on with the title.
  if (bytes[at + 9] === SPACE) rgba[3] = 1;
  return rgba[3] > 0 ? linearise(rgba) : BARE_COLOR;
}

/**
 * Attribute words hold 5-bit colours. With `COLOR=` in the title (Materialise), red is lowest and a
 * clear flag marks a colour; otherwise (VisCAM) blue is, and a set flag does. MeshLab writes
 * Materialise's order with VisCAM's flag.
 */
function facetColors(bytes: Uint8Array, words: Uint16Array): Attribute | undefined {
  const overall = titleColor(bytes);
  const flagMeansColor = !overall || /COLOR=.{3} MATERIAL=/s.test(titleOf(bytes));
  const padding = words.every((word) => word === (words[0] & 0xff) * 0x101);
  const isColor = (word: number) => !padding && word >= FLAG === flagMeansColor;
  if (!overall && !words.some(isColor)) return undefined;
  const palette = new Map([...new Set(words)].map((word, index) => [word, index]));
  const values = new Float32Array(palette.size * 4);
  for (const [word, index] of palette) {
    const rgb = (overall ? [0, 5, 10] : [10, 5, 0]).map((shift) => ((word >> shift) & 31) / 31);
    const own = isColor(word) ? linearise(Float32Array.of(...rgb, 1)) : undefined;
    values.set(own ?? overall ?? BARE_COLOR, index * 4);
  }
  const indices = new Uint32Array(words.length * 3);
  words.forEach((word, facet) => {
    indices.fill(palette.get(word) ?? 0, facet * 3, facet * 3 + 3);
  });
  return { values, indices };
}

/** Nine coordinates for each facet, and the colours of their corners if the file has any. */
export function readBinaryStl(file: ModelFile, context: LoadContext) {
  const facets = countFacets(file, context);
  context.check('maxTriangles', facets);
  const view = viewOf(file.bytes);
  const coordinates = new Float32Array(facets * 9);
  const words = new Uint16Array(facets);
  for (let facet = 0; facet < facets; facet++) {
    let at = HEADER_BYTES + facet * FACET_BYTES + 12;
    for (let i = 0; i < 9; i++, at += 4) {
      const value = view.getFloat32(at, true);
      if (!Number.isFinite(value)) {
        throw invalidModel(file, `triangle ${facet + 1} has the coordinate ${value}`, `byte ${at}`);
      }
      coordinates[facet * 9 + i] = value;
    }
    words[facet] = view.getUint16(at, true);
  }
  return { coordinates, colors: facetColors(file.bytes, words) };
}
