import { DefaultSerializer, Deserializer } from 'node:v8';
import type { Scene } from '@pellucid/core';

/**
 * A scene as plain memory, to be sent on a piece at a time: first a structured clone of all but its
 * typed arrays, then the buffers behind those.
 */
export type PackedScene = ArrayBuffer[];

/** Small enough that sending one holds up no event loop. */
const PIECE_BYTES = 2 ** 20;

const ARRAY_TYPES = [
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
  BigUint64Array,
  BigInt64Array,
];

class SceneWriter extends DefaultSerializer {
  readonly buffers = new Map<ArrayBuffer, number>();

  _writeHostObject(array: Uint8Array<ArrayBuffer>): void {
    const type = ARRAY_TYPES.findIndex((candidate) => array instanceof candidate);
    if (type < 0) throw new Error(`a scene cannot hold a ${array.constructor.name}`);
    const buffer = this.buffers.get(array.buffer) ?? this.buffers.size + 1;
    this.buffers.set(array.buffer, buffer);
    for (const value of [type, buffer, array.byteOffset, array.length]) this.writeDouble(value);
  }
}

class SceneReader extends Deserializer {
  readonly #packed: PackedScene;

  constructor(packed: PackedScene) {
    super(new Uint8Array(packed[0]));
    this.#packed = packed;
  }

  _readHostObject(): ArrayBufferView {
    const [type, buffer, offset, length] = Array.from({ length: 4 }, () => this.readDouble());
    return new ARRAY_TYPES[type](this.#packed[buffer], offset, length);
  }
}

/** The result shares the scene's arrays. Any value that can be cloned will do for a scene. */
export function packScene<T = Scene>(scene: T): PackedScene {
  const writer = new SceneWriter();
  writer.writeHeader();
  writer.writeValue(scene);
  return [new Uint8Array(writer.releaseBuffer()).buffer, ...writer.buffers.keys()];
}

export function unpackScene<T = Scene>(packed: PackedScene): T {
  const reader = new SceneReader(packed);
  reader.readHeader();
  return reader.readValue();
}

export const sizesOf = (packed: PackedScene) => packed.map(({ byteLength }) => byteLength);

/** A packed scene's bytes in order: a large buffer in slices, and small ones joined. */
export function* piecesOf(packed: PackedScene): Generator<Uint8Array, undefined> {
  let slices: Uint8Array[] = [];
  let room = PIECE_BYTES;
  for (const buffer of packed) {
    for (let at = 0; at < buffer.byteLength; ) {
      const length = Math.min(room, buffer.byteLength - at);
      slices.push(new Uint8Array(buffer, at, length));
      at += length;
      room -= length;
      if (room > 0) continue;
      yield slices.length === 1 ? slices[0] : Buffer.concat(slices);
      [slices, room] = [[], PIECE_BYTES];
    }
  }
  if (slices.length > 0) yield Buffer.concat(slices);
}

/** Puts the pieces of a packed scene together again, in new buffers. */
export class Assembly {
  readonly packed: PackedScene;
  #buffer = 0;
  #filled = 0;

  constructor(sizes: number[]) {
    this.packed = sizes.map((size) => new ArrayBuffer(size));
  }

  add(piece: Uint8Array): void {
    for (let at = 0; at < piece.length; ) {
      const target = new Uint8Array(this.packed[this.#buffer], this.#filled);
      const slice = piece.subarray(at, at + target.length);
      target.set(slice);
      at += slice.length;
      this.#filled += slice.length;
      if (slice.length === target.length) [this.#buffer, this.#filled] = [this.#buffer + 1, 0];
    }
  }
}
