import type { Bitmap } from '@pellucid/core';
import { fillUnusedAlpha } from './decode-alpha.ts';

const HEADER_BYTES = 54;
const WIDTH_AT = 18;
const HEIGHT_AT = 22;

export async function decodeBmp(
  bytes: Uint8Array,
  claim: (pixels: number) => void,
): Promise<Bitmap> {
  if (bytes.length < HEADER_BYTES) throw new Error('the BMP file ends inside its header');
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  claim(Math.abs(file.readInt32LE(WIDTH_AT) * file.readInt32LE(HEIGHT_AT)));
  const { decode } = await import('bmp-ts');
  const { width, height, data } = decode(file, { toRGBA: true, maxResolutionInMP: Infinity });
  return { width, height, data: fillUnusedAlpha(new Uint8Array(data)) };
}
