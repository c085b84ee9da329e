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

const rows = (order) => order.flatMap((y) => Array(width).fill(y < height / 2 ? TOP : BOTTOM));
const DOWN = [...Array(height).keys()];
const bgra = (pixels) => pixels.flatMap(([r, g, b, a]) => [b, g, r, a]);
const words = (...values) => [...new Uint8Array(Int32Array.from(values).buffer)];

function tga({ type = 2, depth = 32, flags = 8, size = [width, height], map = [] }, body) {
  const mapSpec = map.length > 0 ? [0, 0, map.length / 4, 0, 32] : [0, 0, 0, 0, 0];
  const header = [0, Math.sign(map.length), type, ...mapSpec, 0, 0, 0, 0, size[0], 0, size[1], 0];
  return Uint8Array.from([...header, depth, flags, ...map, ...body]);
}

/** With `masks`, the header is of version 3, which has alpha. */
function bmp({ depth, size = [width, height], masks = [] }, body) {
  const info = 40 + masks.length * 4;
  const header = words(14 + info + body.length, 0, 14 + info, info, ...size, 1 + (depth << 16));
  const rest = words(masks.length > 0 ? 3 : 0, body.length, 0, 0, 0, 0, ...masks);
  return Uint8Array.from([66, 77, ...header, ...rest, ...body]);
}

test.each([
  ['TGA', () => tga({}, bgra(rows(DOWN.toReversed())))],
  ['TGA from the top', () => tga({ flags: 40 }, bgra(rows(DOWN)))],
  [
    'TGA in runs',
    () => tga({ type: 10 }, [191, ...bgra([BOTTOM]), 0, ...bgra([TOP]), 190, ...bgra([TOP])]),
  ],
  [
    'TGA with a colour map',
    () => tga({ type: 9, depth: 8, map: bgra([TOP, BOTTOM]) }, [191, 1, 191, 0]),
  ],
  [
    'BMP',
    () =>
      bmp(
        { depth: 32, masks: [0xff0000, 0xff00, 0xff, 0xff000000] },
        bgra(rows(DOWN.toReversed())),
      ),
  ],
  ['TIFF', () => raster().tiff({ compression: 'lzw' }).toBuffer()],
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

const decode = (bytes) => decodeImage(bytes, () => {});
const ONE = { size: [1, 1] };

test.each([
  ['a BMP of 24 bits', bmp({ ...ONE, depth: 24 }, [0, 128, 255, 0]), [255, 128, 0]],
  ['a BMP with unused alpha', bmp({ ...ONE, depth: 32 }, [0, 128, 255, 0]), [255, 128, 0]],
  ['a TGA of 24 bits', tga({ ...ONE, depth: 24 }, [0, 128, 255]), [255, 128, 0]],
  ['a TGA of 16 bits', tga({ ...ONE, depth: 16 }, [0, 0x7c]), [255, 0, 0]],
  ['a TGA with unused alpha', tga(ONE, [0, 128, 255, 0]), [255, 128, 0]],
  ['a grey TGA', tga({ ...ONE, type: 3, depth: 8 }, [70]), [70, 70, 70]],
])('%s is opaque', async (_, bytes, rgb) => {
  expect([...(await decode(bytes)).data]).toEqual([...rgb, 255]);
});

test('a JPEG may have padding between its segments, but may not be cut short', async () => {
  const jpeg = await raster().jpeg().toBuffer();
  const scan = jpeg.indexOf(Buffer.of(0xff, 0xda));
  const padded = Buffer.concat([jpeg.subarray(0, scan), Buffer.alloc(5), jpeg.subarray(scan)]);
  expect(await decode(padded)).toEqual(await decode(jpeg));
  await expect(decode(jpeg.subarray(0, scan + 20))).rejects.toThrow();
});

test('the size of an image is for the caller alone to limit', async () => {
  const jpeg = await raster().jpeg().toBuffer();
  const frame = jpeg.indexOf(Buffer.of(0xff, 0xc0));
  jpeg.writeUInt32BE(16_384 * 0x10001, frame + 5);
  const claims = [];
  const decoding = decodeImage(jpeg.subarray(0, -2), (pixels) => claims.push(pixels));
  // It gets as far as the data, which is that of a small image.
  await expect(decoding).rejects.toThrow(/premature end/i);
  expect(claims).toEqual([2 ** 28]);
});

test.each([
  [Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>'), /none of PNG, /],
  [tga({}, [1, 2, 3]), /cut short/],
  [tga({ type: 10 }, [255, 1, 2, 3]), /cut short/],
  [bmp({ depth: 24 }, [1, 2, 3]), /too short/],
])('refuses image %#', async (bytes, message) => {
  await expect(decode(bytes)).rejects.toThrow(message);
});
