import { type Point, reset } from '@pellucid/client/orbit';
import type { ComponentChildren } from 'preact';
import { useOrbitInput } from '../hooks/use-orbit-input.ts';
import type { Probe } from '../hooks/use-probe.ts';
import { MarksOverlay } from '../measure/marks-overlay.tsx';
import { marksOf } from '../measure/measurement.ts';
import { framed } from '../model/view.ts';
import { PaneStatus } from './pane-status.tsx';
import type { TaskProps } from './task-props.ts';

interface Props extends TaskProps {
  probe: Probe;
}

function PaneCanvas({
  index,
  panes,
  view,
  scene,
  motion,
  pointer,
  probe,
  actions,
}: Props & { index: number }) {
  const { canvas, picture, request } = panes[index];
  const spot = probe.spot?.pane === index ? probe.spot : undefined;
  const inspects = pointer.tool === 'inspect';
  const marks = request ? marksOf(view.measurements, request, scene?.unit ?? null) : [];

  function click(at: Point, aimed: boolean) {
    probe.place(aimed || inspects ? { ...at, pane: index } : undefined);
    if (request) pointer.onTap(request, at);
  }

  useOrbitInput(canvas, {
    onChange: actions.changeCamera,
    onMoving: (moving) => (moving ? motion.hold() : motion.release()),
    onTap: (at) => click(at, false),
    onDoubleTap: (at) => request && pointer.onDoubleTap(request, at),
  });

  /** Comes before the orbit's own keys, which know nothing of what is shown. */
  function onKey(event: KeyboardEvent) {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (!request || ctrlKey || metaKey || altKey) return;
    if (key === 'Enter') click(spot ?? { x: 0.5, y: 0.5 }, true);
    else if (key === 'Escape') probe.place(undefined);
    else if (key === 'f' || key === 'F') actions.update(framed);
    else if (key === 'Home') actions.update((old) => framed({ ...old, camera: reset(old.camera) }));
    else if (!probe.steer(event, request)) return;
    event.preventDefault();
  }

  return (
    <>
      <canvas
        ref={canvas}
        class={picture.offline || picture.error !== undefined ? 'picture stale' : 'picture'}
        tabIndex={0}
        aria-label={index === 0 ? 'The rendered scene' : 'The scene by the second method'}
        aria-describedby="key-help"
        onKeyDownCapture={onKey}
      />
      {request && marks.length > 0 && <MarksOverlay marks={marks} request={request} />}
      {spot && (
        <span class="marker" style={{ left: `${100 * spot.x}%`, top: `${100 * spot.y}%` }} />
      )}
    </>
  );
}

/** The pictures, which take the camera's gestures, and whatever floats over them. */
export function Stage({ children, ...props }: Props & { children: ComponentChildren }) {
  const { panes, view, server, pointer, actions } = props;
  const layout = view.rival ? view.layout : 'single';
  const pending =
    pointer.busy || view.framing !== undefined || panes.some(({ picture }) => picture.pending);
  const offline = panes.some(({ picture }) => picture.offline);
  const titleOf = (id: string) => server.methods.find((each) => each.id === id)?.title ?? id;
  const titles = view.rival ? [view.method, view.rival].map(({ id }) => titleOf(id)) : [];
  return (
    <main
      class={`stage ${layout}`}
      style={{ '--wipe': `${100 * view.wipe}%` }}
      aria-busy={pending}
      data-tool={pointer.tool}
    >
      {panes.map((pane, index) => (
        <div class="pane" key={index}>
          <PaneCanvas index={index} {...props} />
          <PaneStatus pane={pane} title={titles[index]} />
        </div>
      ))}
      {layout === 'wipe' && (
        <input
          type="range"
          class="wipe-handle"
          aria-label="Wipe"
          min={0}
          max={1}
          step={0.005}
          value={view.wipe}
          onInput={(event) => actions.change({ wipe: event.currentTarget.valueAsNumber }, 'wipe')}
        />
      )}
      {pending && !offline && <span class="spinner" role="img" aria-label="Rendering" />}
      {children}
    </main>
  );
}
