import type { Vec3 } from '../protocol/index.ts';

/** Decodes one sRGB channel, 0 to 1, to linear light. */
export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** Encodes one channel of linear light, 0 to 1, as sRGB. */
export function linearToSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** Linear light for each 8-bit sRGB value. */
export const LINEAR_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) =>
  srgbToLinear(byte / 255),
);

/** Linear light for `#rrggbb`. */
export function linearOfHex(hex: string): Vec3 {
  const channel = (at: number) => LINEAR_OF_BYTE[Number.parseInt(hex.slice(at, at + 2), 16)];
  return [channel(1), channel(3), channel(5)];
}
