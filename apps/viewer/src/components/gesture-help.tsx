import type { ToolId } from '../hooks/tools.ts';

const CLICKS: Record<ToolId, string> = {
  select: 'Click a part, again to go deeper',
  face: 'Click the face to cut along',
  distance: 'Click two points',
  thickness: 'Click a wall',
  inspect: 'Click a pixel for its layers',
};

/** Names the gestures, or the keys while the picture has their focus. */
export function GestureHelp({ tool, aiming }: { tool: ToolId; aiming: boolean }) {
  return (
    <p class="gesture-help hint">
      <span class="by-mouse">
        {CLICKS[tool]} · Drag to orbit · Right-drag to pan · Double-click for a pivot
      </span>
      <span class="by-keys" id="key-help">
        {aiming
          ? 'Arrows move the ring · with Shift by ten · Enter clicks there · Esc ends'
          : 'Arrows orbit · with Shift pan · + − zoom · F fits · Enter clicks the centre'}
      </span>
    </p>
  );
}
