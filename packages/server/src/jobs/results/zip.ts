import { Readable } from 'node:stream';
import { crc32, createDeflateRaw } from 'node:zlib';
import {
  centralRecord,
  dataDescriptor,
  endRecords,
  type Listing,
  localHeader,
} from './zip-records.ts';

/** Bytes are stored as they are. Text is compressed as it comes. */
export interface ZipEntry {
  name: string;
  content: Uint8Array | AsyncIterable<string> | string[];
}

/** Small pieces are joined up to this size, since each costs a write. */
const CHUNK_BYTES = 2 ** 16;

/** Joins pieces until they are worth sending on. */
class Batch {
  #pieces: Uint8Array[] = [];
  #bytes = 0;

  add(piece: Uint8Array): Buffer | undefined {
    this.#pieces.push(piece);
    this.#bytes += piece.length;
    return this.#bytes < CHUNK_BYTES ? undefined : this.flush();
  }

  flush(): Buffer {
    const joined = Buffer.concat(this.#pieces);
    [this.#pieces, this.#bytes] = [[], 0];
    return joined;
  }
}

async function* inChunks(pieces: AsyncIterable<string | Uint8Array> | string[]) {
  const batch = new Batch();
  for await (const piece of pieces) {
    const chunk = batch.add(typeof piece === 'string' ? Buffer.from(piece) : piece);
    if (chunk) yield chunk;
  }
  yield batch.flush();
}

/** Fills in the listing's sizes and checksum on the way. */
async function* deflated(text: AsyncIterable<string> | string[], listing: Listing) {
  async function* measured() {
    for await (const chunk of inChunks(text)) {
      listing.crc = crc32(chunk, listing.crc);
      listing.size += chunk.length;
      yield chunk;
    }
  }
  const source = Readable.from(measured(), { objectMode: false });
  const deflate = createDeflateRaw({ level: 1, chunkSize: CHUNK_BYTES });
  source.on('error', (error) => deflate.destroy(error));
  try {
    for await (const chunk of source.pipe(deflate)) {
      listing.packedSize += chunk.length;
      yield chunk as Buffer;
    }
  } finally {
    source.destroy();
  }
}

async function* piecesOf(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const date = new Date();
  const directory: Buffer[] = [];
  const records = new Batch();
  let [offset, count] = [0, 0];
  for await (const { name, content } of entries) {
    const listing = {
      name: Buffer.from(name),
      date,
      offset,
      streamed: false,
      crc: 0,
      size: 0,
      packedSize: 0,
    };
    if (content instanceof Uint8Array) {
      Object.assign(listing, {
        crc: crc32(content),
        size: content.length,
        packedSize: content.length,
      });
      const header = localHeader(listing);
      yield* [header, content];
      offset += header.length + content.length;
    } else {
      listing.streamed = true;
      const header = localHeader(listing);
      yield header;
      yield* deflated(content, listing);
      const descriptor = dataDescriptor(listing);
      yield descriptor;
      offset += header.length + listing.packedSize + descriptor.length;
    }
    const chunk = records.add(centralRecord(listing));
    if (chunk) directory.push(chunk);
    count++;
  }
  directory.push(records.flush());
  yield* directory;
  yield endRecords({ count, offset, size: directory.reduce((sum, { length }) => sum + length, 0) });
}

/**
 * A zip that asks for each entry only as it is read, and keeps about a hundred bytes of each. It
 * fails if an entry does, so that a cut archive cannot pass for a whole one.
 *
 * yazl looks through all earlier entries for each new one, which rules it out for a large job.
 */
export function zipStream(entries: AsyncIterable<ZipEntry>): Readable {
  return Readable.from(inChunks(piecesOf(entries)), { objectMode: false });
}
