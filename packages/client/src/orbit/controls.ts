import { drag, type OrbitChange, pinch, press, slide, wheel } from './gestures.ts';
import type { Point, Size } from './orbit.ts';

export interface OrbitHandlers {
  /** Apply `change` to the current orbit. */
  onChange(change: OrbitChange): void;
  /** True comes before a gesture's first change, and false once it has ended. */
  onMoving(moving: boolean): void;
  /** A click or a tap that became neither a drag nor a double one, in shares of the sides. */
  onTap(spot: Point): void;
  onDoubleTap(spot: Point): void;
  /** False leaves a turn of the wheel to the page. Without it, every turn zooms. */
  takesWheel?(event: WheelEvent): boolean;
}

/** How long after the last tick of a wheel or a key the view counts as resting. */
const SETTLE_MS = 200;
/** A press that strays by no more pixels than this is a tap. */
const TAP_SLOP = 4;
/** A second tap this soon and this near makes a double one. */
const DOUBLE_TAP_MS = 300;
const DOUBLE_TAP_SLOP = 16;

const gap = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
const sizeOf = (element: HTMLElement): Size => ({
  width: element.clientWidth,
  height: element.clientHeight,
});

/** Any button but the first pans, and so does the first with Shift. */
const pans = (event: PointerEvent) => event.shiftKey || event.buttons > 1;

/**
 * Makes an element orbit, pan and zoom by mouse, touch and keyboard, and returns the function that
 * undoes it. The element needs a `tabindex` and the style `touch-action: none`, or `pan-y` to
 * let a finger scroll the page.
 */
export function attachOrbitControls(element: HTMLElement, handlers: OrbitHandlers): () => void {
  const pointers = new Map<number, Point>();
  let dragging = false;
  let settling: ReturnType<typeof setTimeout> | undefined;
  let lastTap: { point: Point; timer: ReturnType<typeof setTimeout> } | undefined;

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = element.getBoundingClientRect();
    // A page may show the element scaled.
    const scale = (element.clientWidth + element.clientHeight) / (width + height);
    return { x: (clientX - left) * scale, y: (clientY - top) * scale };
  }

  const spotOf = ({ x, y }: Point) => ({ x: x / element.clientWidth, y: y / element.clientHeight });

  function endTap() {
    clearTimeout(lastTap?.timer);
    if (lastTap) handlers.onTap(spotOf(lastTap.point));
    lastTap = undefined;
  }

  function tap(point: Point) {
    if (lastTap && gap(lastTap.point, point) <= DOUBLE_TAP_SLOP) {
      clearTimeout(lastTap.timer);
      lastTap = undefined;
      handlers.onDoubleTap(spotOf(point));
      return;
    }
    endTap();
    lastTap = { point, timer: setTimeout(endTap, DOUBLE_TAP_MS) };
  }

  function move(change: OrbitChange) {
    // A tap is meant for the view that it was made in.
    endTap();
    handlers.onMoving(true);
    handlers.onChange(change);
  }

  /** For input that has no end of its own. */
  function nudge(event: Event, change: OrbitChange) {
    event.preventDefault();
    move(change);
    clearTimeout(settling);
    settling = setTimeout(() => handlers.onMoving(dragging), SETTLE_MS);
  }

  function onPointerDown(event: PointerEvent) {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
    dragging = pointers.size > 1;
  }

  function onPointerMove(event: PointerEvent) {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = pointOf(event);
    dragging ||= gap(from, to) > TAP_SLOP;
    if (!dragging) return;
    const anchor = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    if (anchor) move(pinch(anchor, from, to, sizeOf(element)));
    else move(pans(event) ? slide(from, to, sizeOf(element)) : drag(from, to));
  }

  function onPointerEnd(event: PointerEvent) {
    if (!pointers.delete(event.pointerId) || pointers.size > 0) return;
    if (dragging) handlers.onMoving(false);
    else if (event.type === 'pointerup' && event.button === 0) tap(pointOf(event));
    dragging = false;
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const change = press(event, sizeOf(element));
    if (change) nudge(event, change);
  }

  function onWheel(event: WheelEvent) {
    if (handlers.takesWheel?.(event) === false) return;
    nudge(event, wheel(event, pointOf(event), sizeOf(element)));
  }

  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  element.addEventListener('pointerdown', onPointerDown, options);
  element.addEventListener('pointermove', onPointerMove, options);
  element.addEventListener('pointerup', onPointerEnd, options);
  element.addEventListener('pointercancel', onPointerEnd, options);
  element.addEventListener('keydown', onKeyDown, options);
  element.addEventListener('wheel', onWheel, options);
  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  return () => {
    listening.abort();
    clearTimeout(settling);
    clearTimeout(lastTap?.timer);
  };
}
