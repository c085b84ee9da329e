export interface RgbaImage {
  width: number;
  height: number;
  /** RGBA8: sRGB with straight alpha, row 0 at the top. */
  pixels: Uint8Array;
}

/** 8-bit sRGB, opaque. */
export type Rgb = readonly [red: number, green: number, blue: number];

export function hasTransparency({ pixels }: RgbaImage): boolean {
  for (let at = 3; at < pixels.length; at += 4) if (pixels[at] < 255) return true;
  return false;
}

/** The image on an opaque backdrop. */
export function overGrey(image: RgbaImage, grey: number): RgbaImage {
  const pixels = new Uint8Array(image.pixels.length).fill(255);
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = image.pixels[at + 3] / 255;
    for (let channel = at; channel < at + 3; channel++) {
      pixels[channel] = Math.round(image.pixels[channel] * alpha + grey * (1 - alpha));
    }
  }
  return { ...image, pixels };
}
