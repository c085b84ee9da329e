// The records of a zip file, as in PKWARE's APPNOTE.TXT. Zip64 is used only where it is needed.

/** What the records say of one entry. */
export interface Listing {
  /** In UTF-8. */
  name: Buffer;
  date: Date;
  /** Where its local header begins. */
  offset: number;
  /** It is deflated, and its checksum and sizes follow its data. */
  streamed: boolean;
  crc: number;
  size: number;
  packedSize: number;
}

type Field = [bytes: 2 | 4 | 8, value: number];

/** A field that holds its largest value refers to the Zip64 record. */
const MOST_16 = 0xffff;
const MOST_32 = 0xffffffff;

const PLAIN_VERSION = 20;
const ZIP64_VERSION = 45;
const MADE_ON_UNIX = (3 << 8) | ZIP64_VERSION;
const REGULAR_FILE = 0o100644 * 2 ** 16;
const UTF8_NAME = 1 << 11;
const SIZES_FOLLOW = 1 << 3;
const DEFLATE = 8;

function littleEndian(...fields: Field[]): Buffer {
  const record = Buffer.allocUnsafe(fields.reduce((sum, [bytes]) => sum + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    at =
      bytes === 8
        ? record.writeBigUInt64LE(BigInt(value), at)
        : record.writeUIntLE(value, at, bytes);
  }
  return record;
}

const isHuge = ({ size, packedSize }: Listing) => Math.max(size, packedSize) >= MOST_32;

/** The fields that the local header and the central record share, up to the name's length. */
function sharedFields(listing: Listing, zip64: boolean): Field[] {
  const { name, date, streamed, crc, size, packedSize } = listing;
  return [
    [2, zip64 ? ZIP64_VERSION : PLAIN_VERSION],
    [2, UTF8_NAME | (streamed ? SIZES_FOLLOW : 0)],
    [2, streamed ? DEFLATE : 0],
    [2, (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1)],
    [
      2,
      (Math.max(date.getFullYear() - 1980, 0) << 9) | ((date.getMonth() + 1) << 5) | date.getDate(),
    ],
    [4, crc],
    [4, zip64 ? MOST_32 : packedSize],
    [4, zip64 ? MOST_32 : size],
    [2, name.length],
  ];
}

/** An entry that is not streamed must be under 4 GB. */
export function localHeader(listing: Listing): Buffer {
  const fields = littleEndian([4, 0x04034b50], ...sharedFields(listing, false), [2, 0]);
  return Buffer.concat([fields, listing.name]);
}

export function dataDescriptor(listing: Listing): Buffer {
  const { crc, size, packedSize } = listing;
  const width = isHuge(listing) ? 8 : 4;
  return littleEndian([4, 0x08074b50], [4, crc], [width, packedSize], [width, size]);
}

export function centralRecord(listing: Listing): Buffer {
  const { name, size, packedSize, offset } = listing;
  const zip64 = isHuge(listing) || offset >= MOST_32;
  const extra = zip64
    ? littleEndian([2, 1], [2, 24], [8, size], [8, packedSize], [8, offset])
    : Buffer.alloc(0);
  const fields = littleEndian(
    [4, 0x02014b50],
    [2, MADE_ON_UNIX],
    ...sharedFields(listing, zip64),
    [2, extra.length],
    // No comment, the first disk, and no internal attributes.
    [2, 0],
    [2, 0],
    [2, 0],
    [4, REGULAR_FILE],
    [4, zip64 ? MOST_32 : offset],
  );
  return Buffer.concat([fields, name, extra]);
}

/** What follows the central directory, of `count` records and `size` bytes at `offset`. */
export function endRecords({ count, offset, size }: Record<'count' | 'offset' | 'size', number>) {
  const shortCount: Field = [2, Math.min(count, MOST_16)];
  const end = littleEndian(
    [4, 0x06054b50],
    [4, 0],
    shortCount,
    shortCount,
    [4, Math.min(size, MOST_32)],
    [4, Math.min(offset, MOST_32)],
    [2, 0],
  );
  if (count < MOST_16 && size < MOST_32 && offset < MOST_32) return end;
  const head = littleEndian(
    [4, 0x06064b50],
    [8, 44],
    [2, MADE_ON_UNIX],
    [2, ZIP64_VERSION],
    [8, 0],
  );
  const figures = littleEndian([8, count], [8, count], [8, size], [8, offset]);
  const locator = littleEndian([4, 0x07064b50], [4, 0], [8, offset + size], [4, 1]);
  return Buffer.concat([head, figures, locator, end]);
}
