// The filters of FLIP, for 67 pixels to a degree: a 0.7 m wide 4K screen, seen from 0.7 m.
// Each is separable, and is given from its centre outwards.

const PIXELS_PER_DEGREE = 67;

/** How far the widest filter reaches, in pixels. */
export const REACH = 10;

export interface Kernel {
  /** From the centre outwards. */
  taps: number[];
  /** -1 if the two sides have opposite signs. */
  parity: 1 | -1;
}

const overBothSides = (taps: number[]) => taps.reduce((sum, tap, x) => sum + (x ? 2 : 1) * tap, 0);

const tapsOf = (radius: number, at: (x: number) => number) =>
  Array.from({ length: radius + 1 }, (_, x) => at(x));

function blur(taps: number[]): Kernel {
  const sum = overBothSides(taps);
  return { taps: taps.map((tap) => tap / sum).filter((tap) => tap > 1e-6), parity: 1 };
}

/** One Gaussian of a contrast sensitivity function, with its weight in two dimensions. */
function sensitivity(a: number, b: number) {
  const taps = tapsOf(REACH, (x) => Math.exp(-((Math.PI * x) ** 2) / b / PIXELS_PER_DEGREE ** 2));
  return { kernel: blur(taps), weight: a * Math.sqrt(Math.PI / b) * overBothSides(taps) ** 2 };
}

export const ACHROMATIC = sensitivity(1, 0.0047).kernel;
export const RED_GREEN = sensitivity(1, 0.0053).kernel;

const [wide, narrow] = [sensitivity(34.1, 0.04), sensitivity(13.5, 0.025)];

/** The sum of two Gaussians. */
export const BLUE_YELLOW = {
  wide: wide.kernel,
  narrow: narrow.kernel,
  wideShare: wide.weight / (wide.weight + narrow.weight),
};

/** The eye's edge detector is 0.082 degrees from peak to trough. */
const SIGMA = 0.5 * 0.082 * PIXELS_PER_DEGREE;
const RADIUS = Math.ceil(3 * SIGMA);
const gaussian = (x: number) => Math.exp(-(x * x) / (2 * SIGMA * SIGMA));

export const SMOOTH = blur(tapsOf(RADIUS, gaussian));

// In both detectors the positive weights sum to 1, and the negative ones to -1.
const slopes = tapsOf(RADIUS, (x) => x * gaussian(x));
export const EDGE: Kernel = {
  taps: slopes.map((tap) => (2 * tap) / overBothSides(slopes)),
  parity: -1,
};

const curves = tapsOf(RADIUS, (x) => ((x * x) / (SIGMA * SIGMA) - 1) * gaussian(x));
const sumOfSign = (sign: number) => overBothSides(curves.map((tap) => Math.max(0, sign * tap)));
export const POINT: Kernel = {
  taps: curves.map((tap) => tap / sumOfSign(Math.sign(tap))),
  parity: 1,
};
