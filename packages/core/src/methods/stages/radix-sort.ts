const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;

/** `items` by rising `keys`, in linear time. Equal keys keep their order. Both arrays are used up. */
export function sortByKeys(items: Uint32Array, floatKeys: Float32Array): Uint32Array {
  // With the sign bit flipped, and all others too if it was set, floats order as their bits do.
  let keys: Uint32Array = new Uint32Array(floatKeys.buffer, floatKeys.byteOffset, items.length);
  for (let i = 0; i < keys.length; i++) keys[i] ^= (keys[i] >> 31) | 0x80000000;
  let from = items;
  let [to, toKeys]: Uint32Array[] = [new Uint32Array(items.length), new Uint32Array(items.length)];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGITS + 1);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) % DIGITS) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < keys.length; i++) {
      const at = starts[(keys[i] >>> shift) % DIGITS]++;
      to[at] = from[i];
      toKeys[at] = keys[i];
    }
    [from, to, keys, toKeys] = [to, from, toKeys, keys];
  }
  return from;
}
