/** The words of `Tallies` in auto/tallies.wesl. */
const FIELDS = [
  'records',
  'nodes',
  'blocks',
  'overflowed',
  'tooDeep',
  'culledTriangles',
  'drawnTriangles',
  'skipped',
  'hidden',
  'layers',
  'maxLayers',
  'covered',
  'listed',
  'shown',
] as const;

export type Tallies = Record<(typeof FIELDS)[number], number>;

/** Each band's are bound at an offset of their own, which WebGPU wants to be a multiple of this. */
export const TALLY_BYTES = 256;

export function talliesOf(words: Uint32Array, band: number): Tallies {
  return Object.fromEntries(
    FIELDS.map((name, i) => [name, words[(band * TALLY_BYTES) / 4 + i]]),
  ) as Tallies;
}

export function addTallies(a: Tallies, b: Tallies): Tallies {
  const sums = Object.fromEntries(FIELDS.map((name) => [name, a[name] + b[name]])) as Tallies;
  return { ...sums, maxLayers: Math.max(a.maxLayers, b.maxLayers) };
}
