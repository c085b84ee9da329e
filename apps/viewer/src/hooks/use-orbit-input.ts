import { attachOrbitControls, type OrbitHandlers } from '@pellucid/client/orbit';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Makes an element move the camera. New handlers do not interrupt a gesture. */
export function useOrbitInput(ref: RefObject<HTMLElement | null>, handlers: OrbitHandlers): void {
  const latest = useRef(handlers);
  latest.current = handlers;
  useLayoutEffect(() => {
    if (!ref.current) return undefined;
    return attachOrbitControls(ref.current, {
      onChange: (change) => latest.current.onChange(change),
      onMoving: (moving) => latest.current.onMoving(moving),
      onTap: (spot) => latest.current.onTap(spot),
      onDoubleTap: (spot) => latest.current.onDoubleTap(spot),
    });
  }, [ref]);
}
