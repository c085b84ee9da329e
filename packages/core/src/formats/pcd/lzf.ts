/** A run of 264 bytes is written in 3. */
export const MAX_EXPANSION = 88;

/** Unpacks Lehmann's LZF. Undefined unless the data is sound, and of exactly `length` bytes. */
export function unpackLzf(packed: Uint8Array, length: number): Uint8Array | undefined {
  const bytes = new Uint8Array(length);
  let [from, to] = [0, 0];
  while (from < packed.length && to <= length) {
    const code = packed[from++];
    if (code < 32) {
      for (let left = code + 1; left > 0; left--) bytes[to++] = packed[from++];
      continue;
    }
    const run = 2 + (code >> 5 === 7 ? 7 + packed[from++] : code >> 5);
    const distance = ((code & 31) << 8) + packed[from++] + 1;
    if (!(distance <= to)) return undefined;
    for (const end = to + run; to < end; to++) bytes[to] = bytes[to - distance];
  }
  return from === packed.length && to === length ? bytes : undefined;
}
