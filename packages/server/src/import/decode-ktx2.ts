import type { Bitmap } from '@pellucid/core';

const MAGIC = [0xab, 0x4b, 0x54, 0x58, 0x20, 0x32, 0x30, 0xbb];
const WIDTH_AT = 20;
const HEIGHT_AT = 24;

/** Basis Universal's `cTFRGBA32`. */
const RGBA32 = 13;

/** The part of Basis Universal's WebAssembly bindings that is used, which come without types. */
interface Basis {
  KTX2File: new (
    bytes: Uint8Array,
  ) => {
    isValid(): boolean;
    startTranscoding(): number;
    transcodeImage(
      into: Uint8Array,
      ...image: [level: number, layer: number, face: number, format: number, ...options: number[]]
    ): number;
  };
}

/** A fresh module for each image: its heap never shrinks, and a broken file can leave it unusable. */
async function loadBasis(): Promise<Basis> {
  // The package is named for its encoder, but its build of Basis Universal has the transcoder too.
  const library: unknown = await import('ktx2-encoder');
  const { NodeBasisEncoder } = library as {
    NodeBasisEncoder: new () => { init(): Promise<Basis> };
  };
  return new NodeBasisEncoder().init();
}

export const isKtx2 = (bytes: Uint8Array) => MAGIC.every((byte, i) => bytes[i] === byte);

/** The largest level of an ETC1S or UASTC image. Mipmaps are made afresh, as for any texture. */
export async function decodeKtx2(
  bytes: Uint8Array,
  claim: (pixels: number) => void,
): Promise<Bitmap> {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height] = [WIDTH_AT, HEIGHT_AT].map((at) => header.getUint32(at, true));
  claim(width * height);
  const file = new (await loadBasis()).KTX2File(bytes);
  if (!file.isValid() || !file.startTranscoding()) {
    throw new Error('the KTX2 file is damaged, or holds no Basis Universal data');
  }
  const data = new Uint8Array(width * height * 4);
  if (!file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1)) {
    throw new Error('the KTX2 data is damaged, or of high dynamic range');
  }
  return { width, height, data };
}
