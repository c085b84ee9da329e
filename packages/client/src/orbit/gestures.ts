import { fit, type Orbit, type Point, pan, reset, type Size, turn, zoom, zoomAt } from './orbit.ts';

export type OrbitChange = (orbit: Orbit) => Orbit;

const DEGREES_PER_PIXEL = 0.4;
const KEY_DEGREES = 5;
const KEY_PAN_PIXELS = 20;
const KEY_ZOOM = 1.15;
const WHEEL_PIXELS_PER_DOUBLING = 500;
/** By `WheelEvent.deltaMode`: pixels, lines, pages. */
const WHEEL_UNIT_PIXELS = [1, 30, 500];

const zoomIn: OrbitChange = (orbit) => zoom(orbit, KEY_ZOOM);

/** By `KeyboardEvent.key`: steps right and down. */
export const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const OTHER_KEYS: Partial<Record<string, OrbitChange>> = {
  '+': zoomIn,
  '=': zoomIn,
  '-': (orbit) => zoom(orbit, 1 / KEY_ZOOM),
  f: fit,
  F: fit,
  Home: reset,
};

/** Arrows orbit, and with Shift pan. Undefined for a key that does not move the camera. */
export function press(
  event: Pick<KeyboardEvent, 'key' | 'shiftKey'>,
  size: Size,
): OrbitChange | undefined {
  const step = ARROWS[event.key];
  if (!step) return OTHER_KEYS[event.key];
  if (event.shiftKey)
    return (orbit) => pan(orbit, step.x * KEY_PAN_PIXELS, step.y * KEY_PAN_PIXELS, size);
  return (orbit) => turn(orbit, step.x * KEY_DEGREES, step.y * KEY_DEGREES);
}

export function slide(from: Point, to: Point, size: Size): OrbitChange {
  return (orbit) => pan(orbit, to.x - from.x, to.y - from.y, size);
}

export function drag(from: Point, to: Point): OrbitChange {
  return (orbit) =>
    turn(orbit, (to.x - from.x) * DEGREES_PER_PIXEL, (to.y - from.y) * DEGREES_PER_PIXEL);
}

/** One finger moves while the other rests at `anchor`: the model follows their spread and middle. */
export function pinch(anchor: Point, from: Point, to: Point, size: Size): OrbitChange {
  const spread = ({ x, y }: Point) => Math.max(1, Math.hypot(x - anchor.x, y - anchor.y));
  const middle = { x: (anchor.x + from.x) / 2, y: (anchor.y + from.y) / 2 };
  return (orbit) => {
    const zoomed = zoomAt(orbit, spread(to) / spread(from), middle, size);
    return pan(zoomed, (to.x - from.x) / 2, (to.y - from.y) / 2, size);
  };
}

export function wheel(
  event: Pick<WheelEvent, 'deltaY' | 'deltaMode'>,
  at: Point,
  size: Size,
): OrbitChange {
  const pixels = event.deltaY * WHEEL_UNIT_PIXELS[event.deltaMode];
  return (orbit) => zoomAt(orbit, 2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), at, size);
}
