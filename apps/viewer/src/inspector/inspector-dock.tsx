import { pixelAt } from '@pellucid/client/orbit';
import { useRef } from 'preact/hooks';
import type { TaskProps } from '../components/task-props.ts';
import type { Probe } from '../hooks/use-probe.ts';
import { PixelInspector } from './pixel-inspector.tsx';

/** A value as it was before `held` became true. */
function useHeld<Value>(value: Value, held: boolean): Value {
  const kept = useRef(value);
  if (!held) kept.current = value;
  return kept.current;
}

/** The inspector, on the side of the picture away from its pixel. */
export function InspectorDock({
  server,
  panes,
  probe,
  moving,
}: TaskProps & { probe: Probe; moving: boolean }) {
  const { spot } = probe;
  // It waits for the view to rest, rather than ask about each step of a drag.
  const request = useHeld(spot && panes[spot.pane]?.request, moving);
  if (!spot || !request) return null;

  const close = () => {
    panes[spot.pane]?.canvas.current?.focus();
    probe.place(undefined);
  };
  return (
    <div class={`inspector-dock ${spot.x + spot.pane > panes.length / 2 ? 'left' : 'right'}`}>
      <PixelInspector
        client={server.client}
        request={request}
        pixel={pixelAt(spot, request)}
        onClose={close}
      />
    </div>
  );
}
