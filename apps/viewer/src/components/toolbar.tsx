import { HOME_ORBIT, type Orbit } from '@pellucid/client/orbit';
import type { ComponentChildren } from 'preact';
import type { ViewActions } from '../hooks/use-view.ts';
import { framed } from '../model/view.ts';
import { IconButton } from './icon.tsx';

interface Props {
  camera: Orbit;
  actions: ViewActions;
  can: { undo: boolean; redo: boolean };
  onReset(): void;
  children: ComponentChildren;
}

const STANDARD_VIEWS = [
  { name: 'Home', azimuth: HOME_ORBIT.azimuth, elevation: HOME_ORBIT.elevation },
  { name: 'Front', azimuth: 0, elevation: 0 },
  { name: 'Back', azimuth: 180, elevation: 0 },
  { name: 'Left', azimuth: -90, elevation: 0 },
  { name: 'Right', azimuth: 90, elevation: 0 },
  { name: 'Top', azimuth: 0, elevation: 90 },
  { name: 'Bottom', azimuth: 0, elevation: -90 },
];

/** The history and the camera, in a strip of their own under the picture. */
export function Toolbar({ camera, actions, can, onReset, children }: Props) {
  const orthographic = camera.projection === 'orthographic';
  const projection = orthographic ? 'perspective' : 'orthographic';
  const current = STANDARD_VIEWS.find(
    ({ azimuth, elevation }) => azimuth === camera.azimuth && elevation === camera.elevation,
  );

  function lookFrom(index: number) {
    const { azimuth, elevation } = STANDARD_VIEWS[index];
    actions.update((view) => framed({ ...view, camera: { ...view.camera, azimuth, elevation } }));
  }

  return (
    <div class="toolbar">
      <IconButton icon="undo" label="Undo" disabled={!can.undo} onClick={actions.undo} />
      <IconButton icon="redo" label="Redo" disabled={!can.redo} onClick={actions.redo} />
      <button type="button" title="Show the model as it was opened" onClick={onReset}>
        Reset
      </button>
      <button
        type="button"
        title="Fill the picture with what is shown (F)"
        onClick={() => actions.update(framed)}
      >
        Fit
      </button>
      <select
        aria-label="Look from"
        value={current?.name ?? ''}
        onChange={(event) => lookFrom(event.currentTarget.selectedIndex)}
      >
        {STANDARD_VIEWS.map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
        <option value="" disabled hidden>
          Free
        </option>
      </select>
      <button
        type="button"
        aria-label="Orthographic"
        title="Orthographic: no perspective"
        aria-pressed={orthographic}
        onClick={() => actions.change({ camera: { ...camera, projection } })}
      >
        Ortho
      </button>
      {children}
    </div>
  );
}
