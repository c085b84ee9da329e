import type { ValidRenderRequest } from '@pellucid/core/protocol';
import sharp from 'sharp';

export interface Picture {
  pixels: Uint8Array;
  width: number;
  height: number;
}

export type EncodingSettings = Pick<ValidRenderRequest, 'format' | 'quality' | 'background'>;

const DEFAULT_JPEG_QUALITY = 90;

// No frame is encoded twice, so libvips's cache would only hold on to their pixels.
sharp.cache(false);

/** Encodes straight-alpha RGBA. Settings favour latency over size: someone is waiting. */
export function encodeImage(
  { pixels, width, height }: Picture,
  { format, quality, background }: EncodingSettings,
): Promise<Uint8Array> {
  const image = sharp(pixels, { raw: { width, height, channels: 4 } });
  if (background !== 'transparent') image.removeAlpha();
  switch (format) {
    case 'png':
      return image.png({ compressionLevel: 1, adaptiveFiltering: false }).toBuffer();
    case 'jpeg':
      return image.jpeg({ quality: quality ?? DEFAULT_JPEG_QUALITY }).toBuffer();
    case 'webp': {
      // When lossless, libwebp reads `quality` as how hard to try.
      const fidelity = quality ? { quality } : { lossless: true, exact: true, quality: 1 };
      return image.webp({ ...fidelity, effort: 0 }).toBuffer();
    }
  }
}
