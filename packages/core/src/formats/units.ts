/** The length of each named unit, in metres. */
export const METRES = {
  nanometre: 1e-9,
  micrometre: 1e-6,
  millimetre: 0.001,
  centimetre: 0.01,
  decimetre: 0.1,
  metre: 1,
  kilometre: 1000,
  mil: 0.0000254,
  inch: 0.0254,
  foot: 0.3048,
  yard: 0.9144,
  mile: 1609.344,
};

/** The name of the unit that is so many metres long, or else that length, as in "0.5 m". */
export function unitName(metres: number): string {
  const named = Object.entries(METRES).find(([, length]) => Math.abs(metres / length - 1) < 1e-5);
  return named?.[0] ?? `${Number(metres.toPrecision(7))} m`;
}
