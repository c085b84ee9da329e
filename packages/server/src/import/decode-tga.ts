import type { Bitmap } from '@pellucid/core';
import { fillUnusedAlpha } from './decode-alpha.ts';

const HEADER_BYTES = 18;
const [MAPPED, TRUE_COLOR, GREY] = [1, 2, 3];
const RUN_LENGTH = 8;
const LONGEST_RUN = 128;
const DEPTHS: Record<number, number[]> = {
  [MAPPED]: [8, 16],
  [TRUE_COLOR]: [15, 16, 24, 32],
  [GREY]: [8, 16],
};

function readHeader(bytes: Uint8Array) {
  const word = (at: number) => bytes[at] + 256 * bytes[at + 1];
  const mapStart = HEADER_BYTES + bytes[0];
  const map = { start: mapStart, first: word(3), length: bytes[1] * word(5), depth: bytes[7] };
  return {
    kind: bytes[2] & ~RUN_LENGTH,
    isPacked: (bytes[2] & RUN_LENGTH) > 0,
    map,
    start: mapStart + map.length * Math.ceil(map.depth / 8),
    width: word(12),
    height: word(14),
    depth: bytes[16],
    fromRight: (bytes[17] & 16) > 0,
    fromTop: (bytes[17] & 32) > 0,
  };
}

/** TGA has no signature, so this asks whether the header makes sense. */
export function isTga(bytes: Uint8Array): boolean {
  const { kind, depth, width, height, map } = readHeader(bytes);
  const hasMap = kind !== MAPPED || (map.length > 0 && DEPTHS[TRUE_COLOR].includes(map.depth));
  return bytes[1] <= 1 && !!DEPTHS[kind]?.includes(depth) && width * height > 0 && hasMap;
}

/** Writes the BGR or BGRA value at `at` as RGBA. The spare bit of 16 is too seldom alpha to count. */
function copyColor(bytes: Uint8Array, at: number, depth: number, into: Uint8Array, to: number) {
  const word = bytes[at] + 256 * bytes[at + 1];
  for (let i = 0; i < 3; i++) {
    into[to + 2 - i] =
      depth > 16 ? bytes[at + i] : Math.round((((word >> (5 * i)) & 31) * 255) / 31);
  }
  into[to + 3] = depth === 32 ? bytes[at + 3] : 255;
}

/** True-colour, grey and colour-mapped images, plain or run-length coded, from any corner. */
export function decodeTga(bytes: Uint8Array, claim: (pixels: number) => void): Bitmap {
  const { kind, isPacked, map, start, width, height, depth, fromRight, fromTop } =
    readHeader(bytes);
  const cutShort = new Error('the TGA file is cut short');
  const pixels = width * height;
  const step = Math.ceil(depth / 8);
  if (start + (isPacked ? pixels / LONGEST_RUN : pixels) * step > bytes.length) throw cutShort;
  claim(pixels);
  const data = new Uint8Array(pixels * 4);
  const put = (at: number, pixel: number) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const to = ((fromTop ? y : height - 1 - y) * width + (fromRight ? width - 1 - x : x)) * 4;
    if (kind === TRUE_COLOR) copyColor(bytes, at, depth, data, to);
    else if (kind === GREY)
      data.fill(bytes[at], to, to + 3)[to + 3] = step > 1 ? bytes[at + 1] : 255;
    else {
      const entry = bytes[at] + (step > 1 ? 256 * bytes[at + 1] : 0) - map.first;
      if (entry < 0 || entry >= map.length) throw new Error('a TGA pixel is not in its colour map');
      copyColor(bytes, map.start + entry * Math.ceil(map.depth / 8), map.depth, data, to);
    }
  };
  for (let at = start, pixel = 0; pixel < pixels; ) {
    const packet = isPacked ? bytes[at++] : 0;
    const count = Math.min(isPacked ? (packet % LONGEST_RUN) + 1 : pixels, pixels - pixel);
    const repeats = packet >= LONGEST_RUN;
    const end = at + (repeats ? 1 : count) * step;
    if (!(end <= bytes.length)) throw cutShort;
    for (let i = 0; i < count; i++) put(repeats ? at : at + i * step, pixel++);
    at = end;
  }
  return { width, height, data: fillUnusedAlpha(data) };
}
