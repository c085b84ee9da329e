import { isUtf8 } from 'node:buffer';
import { crc32, createGunzip, inflateRawSync } from 'node:zlib';
import { holdsModel, type ModelFile } from '@pellucid/core/formats';
import { messageOf, PellucidError } from '@pellucid/core/protocol';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { overLimit } from '../limits.ts';

/** How an archive begins: with an entry, or, when empty, with its end record. */
const ZIP_SIGNATURES = ['PK\x03\x04', 'PK\x05\x06'];

function isZip({ bytes }: ModelFile): boolean {
  return ZIP_SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4)));
}

/** Many archivers write UTF-8 without setting the flag that says so. */
function pathOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  if (isUtf8(fileNameRaw)) return fileNameRaw.toString().replaceAll('\\', '/');
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

const [STORED, DEFLATED] = [0, 8];

/** Without yauzl's streams, which cost ten times what inflating a small entry does. */
async function contentOf(archive: Buffer, zip: ZipFile, entry: Entry): Promise<Buffer> {
  const { compressionMethod, compressedSize, uncompressedSize } = entry;
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const data = archive.subarray(fileDataStart, fileDataStart + compressedSize);
  if (compressionMethod === STORED) return Buffer.from(data);
  if (compressionMethod !== DEFLATED) {
    throw new Error(
      `${pathOf(entry)} has the compression method ${compressionMethod}; use deflate`,
    );
  }
  const room = {
    maxOutputLength: uncompressedSize || 1,
    chunkSize: Math.max(Math.min(uncompressedSize + 1, 2 ** 24), 64),
  };
  try {
    return inflateRawSync(data, room);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(`${pathOf(entry)} has too many bytes for the size that it states`);
  }
}

async function readEntry(archive: Buffer, zip: ZipFile, entry: Entry): Promise<ModelFile> {
  const path = pathOf(entry);
  if (entry.isEncrypted()) throw new Error(`${path} is encrypted; zip it without a password`);
  const bytes = await contentOf(archive, zip, entry);
  if (crc32(bytes) !== entry.crc32) throw new Error(`${path} is damaged (wrong checksum)`);
  return { path, bytes };
}

/** A 3MF file is a zip archive too, which its reader wants whole. */
function is3mf({ path }: ModelFile, names: string[]): boolean {
  const has = (pattern: RegExp) => names.some((name) => pattern.test(name));
  return has(/\.model$/i) && (/\.3mf$/i.test(path) || has(/^\/?_rels\/\.rels$/i));
}

/** `claim` is told each entry's size, which it is held to, before anything is inflated. */
async function unzip(file: ModelFile, claim: (bytes: number) => void): Promise<ModelFile[]> {
  const { buffer, byteOffset, byteLength } = file.bytes;
  const archive = Buffer.from(buffer, byteOffset, byteLength);
  const zip = await yauzl.fromBufferPromise(archive, { decodeStrings: false });
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    if (!pathOf(entry).endsWith('/')) entries.push(entry);
  }
  if (is3mf(file, entries.map(pathOf))) return [file];
  for (const entry of entries) claim(entry.uncompressedSize);
  if (entries.length === 0) throw new Error('it holds no files');
  const files: ModelFile[] = [];
  for (const entry of entries) files.push(await readEntry(archive, zip, entry));
  return files;
}

const isGzip = ({ bytes }: ModelFile) => bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

/** The size that a gzip file states wraps at 4 GB and binds nobody, so each piece is claimed. */
async function gunzip(file: ModelFile, claim: (bytes: number) => void): Promise<ModelFile[]> {
  const pieces: Buffer[] = [];
  for await (const piece of createGunzip({ chunkSize: 2 ** 18 }).end(file.bytes)) {
    claim(piece.length);
    pieces.push(piece);
  }
  return [{ path: file.path.replace(/(?<=[^/])\.gz(ip)?$/i, ''), bytes: Buffer.concat(pieces) }];
}

async function expandEach(
  files: ModelFile[],
  isPacked: (file: ModelFile) => boolean,
  unpack: (file: ModelFile) => Promise<ModelFile[]>,
): Promise<ModelFile[]> {
  const expanded: ModelFile[][] = [];
  for (const file of files) {
    try {
      expanded.push(isPacked(file) ? await unpack(file) : [file]);
    } catch (error) {
      if (error instanceof PellucidError) throw error;
      throw new PellucidError('invalid-model', `cannot unzip ${file.path}: ${messageOf(error)}`);
    }
  }
  return expanded.flat();
}

/**
 * Replaces each zip among `files` by its entries, and then each gzip file by its content. They stay
 * in memory: no name reaches a disk. Beside a plain model gzip files are left alone, since they may
 * be old copies of it, or buffers that only happen to start like one.
 */
export async function expandZips(files: ModelFile[], maxBytes: number): Promise<ModelFile[]> {
  let total = 0;
  const claim = (bytes: number) => {
    total += bytes;
    if (total > maxBytes) throw overLimit("the zip's content", maxBytes, '--max-unzipped');
  };
  const unzipped = await expandEach(files, isZip, (file) => unzip(file, claim));
  if (!unzipped.some(isGzip) || holdsModel(unzipped)) return unzipped;
  return expandEach(unzipped, isGzip, (file) => gunzip(file, claim));
}
