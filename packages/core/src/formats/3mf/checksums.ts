import { indexOfText } from '../text/search.ts';

const DIRECTORY_RECORD = 'PK\x01\x02';
const CHECKSUM_AT = 16;

const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

export function crc32(bytes: Uint8Array): number {
  let value = -1;
  for (let i = 0; i < bytes.length; i++) value = TABLE[(value ^ bytes[i]) & 255] ^ (value >>> 8);
  return ~value;
}

/** The checksums in a zip archive's directory, which the library that unpacks it ignores. */
export function checksumsIn(zip: Uint8Array): Set<number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const checksums = new Set<number>();
  const next = (from: number) => indexOfText(zip, DIRECTORY_RECORD, from);
  for (let at = next(0); at >= 0 && at + CHECKSUM_AT + 4 <= zip.length; at = next(at + 1)) {
    checksums.add(view.getInt32(at + CHECKSUM_AT, true));
  }
  return checksums;
}
