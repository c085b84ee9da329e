import type { Bitmap } from '@pellucid/core';
import sharp from 'sharp';
import { decodeKtx2, isKtx2 } from './decode-ktx2.ts';

/** The image decoder that `loadModel` asks of its host. */
export async function decodeImage(
  bytes: Uint8Array,
  claim: (pixels: number) => void,
): Promise<Bitmap> {
  if (isKtx2(bytes)) return decodeKtx2(bytes, claim);
  const { width, height } = await sharp(bytes, { limitInputPixels: false }).metadata();
  claim(width * height);
  const { data, info } = await sharp(bytes, { ignoreIcc: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  // Copied, because memory that libvips owns cannot be transferred.
  return { width: info.width, height: info.height, data: new Uint8Array(data) };
}
