import { ARROWS, clamp, type Point, pixelAt, type Size } from '@pellucid/client/orbit';
import { useState } from 'preact/hooks';

/** A place in a picture, in shares of its sides so that it survives a resize. */
export interface Spot extends Point {
  pane: number;
}

export type Probe = ReturnType<typeof useProbe>;

const LONG_STEP = 10;

/** The place that the inspector shows, or that the keys aim at. It goes when `subject` changes. */
export function useProbe(subject: string) {
  const [placed, setPlaced] = useState<{ subject: string; spot?: Spot }>({ subject });
  if (placed.subject !== subject) setPlaced({ subject });
  const spot = placed.subject === subject ? placed.spot : undefined;
  const place = (spot: Spot | undefined) => setPlaced({ subject, spot });

  /** While there is a place, arrows move it and not the camera. False for any other key. */
  function steer(event: KeyboardEvent, size: Size): boolean {
    const step = ARROWS[event.key];
    if (!spot || !step) return false;
    const { x, y } = pixelAt(spot, size);
    const length = event.shiftKey ? LONG_STEP : 1;
    const share = (pixel: number, side: number) => (clamp(pixel, 0, side - 1) + 0.5) / side;
    place({
      pane: spot.pane,
      x: share(x + step.x * length, size.width),
      y: share(y + step.y * length, size.height),
    });
    return true;
  }

  return { spot, place, steer };
}
