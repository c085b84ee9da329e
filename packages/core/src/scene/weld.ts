/** For each used point, the first that rounds to the same multiple of `step` along every axis. */
export function weld(points: Float32Array, used: Uint32Array, step: number): Uint32Array {
  const cells = new Int32Array(points.length);
  for (let at = 0; at < points.length; at++) cells[at] = Math.round(points[at] / step);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * used.length))).fill(-1);
  const firsts = new Uint32Array(points.length / 3);
  for (const point of used) {
    const own = 3 * point;
    let hash = 0;
    for (let i = 0; i < 3; i++) hash = mixHash(hash, cells[own + i]);
    for (; ; hash++) {
      const slot = hash & (slots.length - 1);
      if (slots[slot] < 0) slots[slot] = point;
      const at = 3 * slots[slot];
      firsts[point] = slots[slot];
      if (
        cells[at] === cells[own] &&
        cells[at + 1] === cells[own + 1] &&
        cells[at + 2] === cells[own + 2]
      )
        break;
    }
  }
  return firsts;
}

export function mixHash(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The diagonal of the box of the used points. */
export function sizeOfPoints(points: Float32Array, used: Uint32Array): number {
  const sides = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const point of used) {
      low = Math.min(low, points[3 * point + axis]);
      high = Math.max(high, points[3 * point + axis]);
    }
    return high - low;
  });
  return Math.hypot(...sides) || 1;
}
