import type { LoadContext } from '../load-context.ts';

/** Normals in text are rounded, some to two places. */
const UNIT_TOLERANCE = 0.02;

function areNormals([x, y, z]: Float64Array[]): boolean {
  let hasAny = false;
  for (let row = 0; row < x.length; row++) {
    const length = Math.sqrt(x[row] ** 2 + y[row] ** 2 + z[row] ** 2);
    if (length > 0 && Math.abs(length - 1) > UNIT_TOLERANCE) return false;
    hasAny ||= length > 0;
  }
  return hasAny;
}

const areBytes = (values: Float64Array) => values.every((value) => value === (value & 255));
const areShares = (values: Float64Array) => values.every((value) => value >= 0 && value <= 1);
const areColors = (three: Float64Array[]) => three.every(areBytes) || three.every(areShares);

/** Names for the columns of a file that has none, by what they hold. The first three are the place. */
export function guessNames(
  columns: Float64Array[],
  isPts: boolean,
  context: LoadContext,
): string[] {
  const names: (string | undefined)[] = ['x', 'y', 'z', ...columns.slice(3).map(() => undefined)];
  const startsOf = (fits: (three: Float64Array[]) => boolean) =>
    [...names.keys()].filter(
      (at) =>
        at + 3 <= Math.min(names.length, 12) &&
        !names.slice(at, at + 3).some(Boolean) &&
        fits(columns.slice(at, at + 3)),
    );
  if (isPts && [4, 7, 10].includes(names.length)) names[3] = 'intensity';
  const normals = startsOf(areNormals).at(-1);
  if (normals) names.splice(normals, 3, 'nx', 'ny', 'nz');
  const [colors, ...others] = startsOf(areColors);
  if (colors) {
    names.splice(colors, 3, 'red', 'green', 'blue');
    const full = columns.slice(colors, colors + 3).every(areShares) ? 1 : 255;
    const isOpaque = !names[colors + 3] && columns[colors + 3]?.every((value) => value === full);
    if (isOpaque) names[colors + 3] = 'alpha';
    else if (others.length > 0) {
      const taken = `columns ${colors + 1} to ${colors + 3} are taken as colours`;
      context.warn(
        `${taken}; if others are, name them in a header row such as "x y z intensity r g b"`,
      );
    }
  }
  return names.map((name, i) => name ?? `column ${i + 1}`);
}
