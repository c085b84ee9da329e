import { subtract } from '@pellucid/client/orbit';
import { DepthStepper } from '../components/depth-stepper.tsx';
import { IconButton } from '../components/icon.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { formatLength, formatNumber } from '../model/format.ts';
import { lengthOf, type Measurement } from './measurement.ts';

const TOOLS = {
  distance: { title: 'Distance', help: 'Click two points on the model.' },
  thickness: { title: 'Wall thickness', help: 'Click a wall, or where it has been cut.' },
} as const;

function Reading({ measurement, unit }: { measurement: Measurement; unit: string | null }) {
  const [from, to] = measurement.ends;
  const length = lengthOf(measurement);
  const names = [...new Set(measurement.ends.map(({ part }) => part || 'Unnamed'))].join(' to ');
  return (
    <div class="stack tight">
      <strong class="figure">
        {length === undefined ? 'Click the second point' : formatLength(length, unit)}
        {unit === 'metre' && length !== undefined && length < 1 && (
          <span class="hint"> = {formatLength(1000 * length, 'millimetre')}</span>
        )}
      </strong>
      <span class="hint">{measurement.kind === 'thickness' ? `Wall of ${names}` : names}</span>
      {to && measurement.kind === 'distance' && (
        <span class="hint figure">
          {subtract(to.position, from.position)
            .map((step, axis) => `Δ${'XYZ'[axis]} ${formatNumber(Math.abs(step), length)}`)
            .join(' · ')}
        </span>
      )}
    </div>
  );
}

/** Distances and thicknesses, the newest first. */
export function MeasureTab({ view: { measurements }, actions, scene, pointer }: TaskProps) {
  const chosen = pointer.tool === 'thickness' ? 'thickness' : 'distance';
  const unit = scene?.unit ?? null;
  const cards = measurements.map((measurement, index) => (
    <li key={index} class="card stack">
      <div class="row top">
        <Reading measurement={measurement} unit={unit} />
        <IconButton
          icon="close"
          label="Remove the measurement"
          onClick={() => actions.change({ measurements: measurements.toSpliced(index, 1) })}
        />
      </div>
      {pointer.ray && index === measurements.length - 1 && (
        <DepthStepper ray={pointer.ray} noun="Surface" />
      )}
    </li>
  ));
  return (
    <>
      <div class="button-row">
        {(['distance', 'thickness'] as const).map((tool) => (
          <button
            key={tool}
            type="button"
            aria-pressed={tool === chosen}
            onClick={() => pointer.setTool(tool)}
          >
            {TOOLS[tool].title}
          </button>
        ))}
      </div>
      <p class="hint">
        {TOOLS[chosen].help} Click the same place again to reach the next surface inside.
        {unit === null && ' This file names no unit, so lengths are in its own.'}
      </p>
      <ul class="stack readings" aria-label="Measurements" aria-live="polite">
        {cards.reverse()}
      </ul>
    </>
  );
}
