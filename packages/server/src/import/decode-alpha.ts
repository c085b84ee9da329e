/** Makes RGBA opaque if its alpha is 0 throughout, which in BMP and TGA files means unused. */
export function fillUnusedAlpha(rgba: Uint8Array): Uint8Array {
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] > 0) return rgba;
  for (let i = 3; i < rgba.length; i += 4) rgba[i] = 255;
  return rgba;
}
