import type { Bitmap } from '@pellucid/core';
import { IMAGE_FORMATS } from '@pellucid/core/format-list';
import sharp, { type Sharp } from 'sharp';
import { decodeBmp } from './decode-bmp.ts';
import { decodeKtx2, isKtx2 } from './decode-ktx2.ts';
import { decodeTga, isTga } from './decode-tga.ts';

type Claim = (pixels: number) => void;

interface Decoder {
  /** `head` is the file's start, with a character for each byte. */
  fits(head: string, bytes: Uint8Array): boolean;
  decode(bytes: Uint8Array, claim: Claim): Bitmap | Promise<Bitmap>;
}

/** A file this short is first decoded outright, with room for so many pixels: half the calls. */
const SMALL = { bytes: 4096, pixels: 2 ** 16 };

/** Mere warnings, as of padding in a JPEG file, are no reason to refuse it. */
const open = (bytes: Uint8Array, limitInputPixels: number | false) =>
  sharp(bytes, { limitInputPixels, failOn: 'error', ignoreIcc: true });

async function bitmapOf(image: Sharp): Promise<Bitmap> {
  const { data, info } = await image
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  // Copied, because memory that libvips owns cannot be transferred.
  return { width: info.width, height: info.height, data: new Uint8Array(data) };
}

async function decodeWithSharp(bytes: Uint8Array, claim: Claim): Promise<Bitmap> {
  const small =
    bytes.length <= SMALL.bytes &&
    (await bitmapOf(open(bytes, SMALL.pixels)).catch(() => false as const));
  const { width, height } = small || (await open(bytes, false).metadata());
  claim(width * height);
  return small || bitmapOf(open(bytes, false));
}

const bySharp = (signature: RegExp): Decoder => ({
  fits: (head) => signature.test(head),
  decode: decodeWithSharp,
});

/** Sharp would take more, among them SVG, which is a program of sorts and can name other files. */
const DECODERS: Record<keyof typeof IMAGE_FORMATS, Decoder> = {
  PNG: bySharp(/^\x89PNG\r\n\p{Cc}\n/u),
  JPEG: bySharp(/^\xff\xd8\xff/),
  WebP: bySharp(/^RIFF.{4}WEBP/s),
  TIFF: bySharp(/^(II[*+]\0|MM\0[*+])/),
  GIF: bySharp(/^GIF8[79]a/),
  KTX2: { fits: (_, bytes) => isKtx2(bytes), decode: decodeKtx2 },
  BMP: { fits: (head) => head.startsWith('BM'), decode: decodeBmp },
  // Last, because it has no signature.
  TGA: { fits: (_, bytes) => isTga(bytes), decode: decodeTga },
};

/** The image decoder that `loadModel` asks of its host. */
export async function decodeImage(bytes: Uint8Array, claim: Claim): Promise<Bitmap> {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  const decoder = Object.values(DECODERS).find(({ fits }) => fits(head, bytes));
  if (!decoder) throw new Error(`it is none of ${Object.keys(IMAGE_FORMATS).join(', ')}`);
  return decoder.decode(bytes, claim);
}
