import { encodeToKTX2 } from 'ktx2-encoder';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decodeImage } from './decode-image.ts';

const [width, height] = [8, 16];
const [TOP, BOTTOM] = [
  [200, 40, 40, 255],
  [40, 40, 200, 100],
];
const data = Uint8Array.from({ length: width * height * 4 }, (_, i) =>
  i < width * height * 2 ? TOP[i % 4] : BOTTOM[i % 4],
);

const raster = () => sharp(data, { raw: { width, height, channels: 4 } });
const ktx2 = (options) =>
  encodeToKTX2(data, { ...options, imageDecoder: async () => ({ width, height, data }) });

test.each([
  ['PNG', () => raster().png().toBuffer()],
  ['WebP', () => raster().webp({ lossless: true }).toBuffer()],
  ['ETC1S', () => ktx2({ isUASTC: false, generateMipmap: true })],
  ['UASTC with Zstandard', () => ktx2({ isUASTC: true, needSupercompression: true })],
])(
  '%s keeps its size, colours, alpha and way up, and claims its pixels',
  async (_, encode) => {
    const bytes = await encode();
    const claims = [];
    const bitmap = await decodeImage(bytes, (pixels) => claims.push(pixels));
    expect([bitmap.width, bitmap.height, claims]).toEqual([width, height, [width * height]]);
    expect(Math.max(...data.map((value, i) => Math.abs(value - bitmap.data[i])))).toBeLessThan(16);

    const refuse = () => {
      throw new Error('too many');
    };
    await expect(decodeImage(bytes, refuse)).rejects.toThrow('too many');
  },
  30_000,
);

test('a KTX2 file that is cut short is refused', async () => {
  const bytes = (await ktx2({ isUASTC: true })).slice(0, 100);
  await expect(decodeImage(bytes, () => {})).rejects.toThrow(/KTX2 .* is damaged/);
}, 30_000);
