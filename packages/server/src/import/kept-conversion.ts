/**
 * A slow conversion, kept on disk: a header, and then the packed scene's buffers. It is only ever a
 * copy, so one that is damaged, or that another version of the readers wrote, counts as absent.
 */
import { createHash, randomUUID } from 'node:crypto';
import { type FileHandle, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { type PackedScene, piecesOf, sizesOf } from './packed-scene.ts';
import type { FileSource } from './source.ts';

/** A SHA-256, a checksum of the buffers, and their number. The size of each follows. */
const KEY_BYTES = 32;
const HEADER_BYTES = KEY_BYTES + 8;
/** Node reads less than 2 GiB at once. */
const READ_BYTES = 2 ** 24;

/** Changes with the code of the readers, and with the libraries that the package pins. */
export async function readersVersion(entry: string): Promise<string> {
  // The chunks that the entry imports are named after their content.
  const manifest = await readFile(join(dirname(entry), '../package.json')).catch(() => '');
  return createHash('sha256')
    .update(await readFile(entry))
    .update(manifest)
    .digest('hex');
}

/** All that the result depends on. A file's name is in its parts' names. */
export function keyOf(
  { id, files, firstFormatsOnly = false }: FileSource,
  version: string,
): Buffer {
  const facts = [version, id, files.map(({ path }) => path), firstFormatsOnly];
  return createHash('sha256').update(JSON.stringify(facts)).digest();
}

function checksumOf(packed: PackedScene): number {
  let checksum = 0;
  for (const piece of piecesOf(packed)) checksum = crc32(piece, checksum);
  return checksum;
}

async function readNext(file: FileHandle, length: number): Promise<ArrayBuffer> {
  const buffer = new ArrayBuffer(length);
  for (let at = 0; at < length; ) {
    const { bytesRead } = await file.read(
      new Uint8Array(buffer, at, Math.min(READ_BYTES, length - at)),
    );
    if (bytesRead === 0) throw new Error('the file is cut short');
    at += bytesRead;
  }
  return buffer;
}

async function readPacked(file: FileHandle, key: Buffer): Promise<PackedScene | undefined> {
  const { size } = await file.stat();
  const header = Buffer.from(await readNext(file, HEADER_BYTES));
  const [checksum, count] = [header.readUInt32LE(KEY_BYTES), header.readUInt32LE(KEY_BYTES + 4)];
  if (!key.equals(header.subarray(0, KEY_BYTES)) || 8 * count > size) return undefined;
  const sizes = new Float64Array(await readNext(file, 8 * count));
  if (keptBytes([...sizes]) !== size) return undefined;
  const packed = [];
  for (const length of sizes) packed.push(await readNext(file, length));
  return checksumOf(packed) === checksum ? packed : undefined;
}

/** The length of the file for buffers of these sizes. */
export const keptBytes = (sizes: number[]) =>
  sizes.reduce((sum, size) => sum + 8 + size, HEADER_BYTES);

export async function readKept(path: string, key: Buffer): Promise<PackedScene | undefined> {
  const file = await open(path).catch(() => undefined);
  try {
    return file && (await readPacked(file, key).catch(() => undefined));
  } finally {
    await file?.close();
  }
}

export async function writeDraft(draft: string, key: Buffer, packed: PackedScene): Promise<void> {
  const header = Buffer.concat([key], HEADER_BYTES);
  header.writeUInt32LE(checksumOf(packed), KEY_BYTES);
  header.writeUInt32LE(packed.length, KEY_BYTES + 4);
  const sizes = new Uint8Array(Float64Array.from(sizesOf(packed)).buffer);
  await writeFile(
    draft,
    (function* () {
      yield* [header, sizes];
      yield* piecesOf(packed);
    })(),
  );
}

/** Has `write` fill a draft, and moves that into place. Returns the size of what it replaces. */
export async function replaceKept(
  path: string,
  write: (draft: string) => Promise<unknown>,
): Promise<number> {
  const draft = join(dirname(path), `${randomUUID()}.part`);
  try {
    await write(draft);
    const old = await stat(path).catch(() => undefined);
    await rename(draft, path);
    return old?.size ?? 0;
  } finally {
    await rm(draft, { force: true });
  }
}
