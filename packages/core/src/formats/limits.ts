import { PellucidError } from '../protocol/index.ts';

/** What one model may ask for. A small file can name far more than any machine holds. */
export interface ModelLimits {
  /** With every instance counted, and a segment or a point as one. */
  maxTriangles: number;
  /** Of all the images that are drawn, together. */
  maxTexturePixels: number;
  /** Levels of nodes, components or assemblies; a root alone is one. */
  maxNodeDepth: number;
  /** Bytes that an upload's archives expand to, and again that data packed inside models does. */
  maxUnzipped: number;
}

export const defaultModelLimits: ModelLimits = {
  maxTriangles: 50_000_000,
  maxTexturePixels: 2 ** 29,
  maxNodeDepth: 1000,
  maxUnzipped: 2 ** 31,
};

const WORDING = {
  maxTriangles: {
    unit: 'triangles, segments or points',
    remedy: 'simplify or split it',
    flag: '--max-triangles',
  },
  maxTexturePixels: {
    unit: 'texture pixels',
    remedy: 'shrink its textures',
    flag: '--max-texture-pixels',
  },
  maxNodeDepth: { unit: 'levels of nodes', remedy: 'flatten it', flag: '--max-node-depth' },
  maxUnzipped: { unit: 'bytes of unpacked data', remedy: 'split it', flag: '--max-unzipped' },
};

export type CountedLimit = keyof typeof WORDING;

/** Throws `too-large`, naming the flag, when a model has `amount` of what `name` limits. */
export function checkLimit(limits: ModelLimits, name: CountedLimit, amount: number): void {
  if (amount <= limits[name]) return;
  const { unit, remedy, flag } = WORDING[name];
  const cause = `the model has at least ${Math.ceil(amount)} ${unit}, over the limit of ${limits[name]}`;
  throw new PellucidError(
    'too-large',
    `${cause}; ${remedy}, or start the server with a larger ${flag}`,
  );
}

/** A part takes about the memory of this many triangles. */
const TRIANGLES_A_PART = 50;
const LEAST_MAX_PARTS = defaultModelLimits.maxTriangles / TRIANGLES_A_PART;

/** Throws `too-large` for more placed parts and nodes than `maxTriangles` leaves memory for. */
export function checkParts({ maxTriangles }: ModelLimits, parts: number): void {
  const most = Math.max(Math.floor(maxTriangles / TRIANGLES_A_PART), LEAST_MAX_PARTS);
  if (parts <= most) return;
  const cause = `the model places at least ${Math.ceil(parts)} parts and nodes, over the limit of ${most}`;
  const flag = `a larger --max-triangles, which allows one for every ${TRIANGLES_A_PART}`;
  throw new PellucidError('too-large', `${cause}; split it, or start the server with ${flag}`);
}
