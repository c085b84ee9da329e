import type { ComponentChildren } from 'preact';
import type { Motion } from '../hooks/use-motion.ts';

interface PickerProps<Id extends string> {
  label: string;
  /** Each option's text. */
  options: Record<Id, string>;
  value: Id;
  onChange(value: Id): void;
}

export function Picker<Id extends string>({ label, options, value, onChange }: PickerProps<Id>) {
  return (
    <label class="picker row">
      {label}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as Id)}>
        {Object.entries<string>(options).map(([id, text]) => (
          <option key={id} value={id}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface SwitchProps {
  label: string;
  on: boolean;
  disabled?: boolean;
  onChange(on: boolean): void;
}

export function Switch({ label, on, disabled, onChange }: SwitchProps) {
  return (
    <label class="row">
      {label}
      <input
        type="checkbox"
        checked={on}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    </label>
  );
}

interface SliderProps {
  label: string;
  value: number;
  min?: number;
  max?: number;
  step?: number;
  format?(value: number): string;
  motion: Motion;
  onChange(value: number): void;
}

/** While it moves, the picture is a preview. */
export function Slider({ label, value, motion, onChange, ...scale }: SliderProps) {
  const { min = 0, max = 1, step = 0.01, format = (value) => value.toFixed(2) } = scale;
  return (
    <label class="slider row">
      <span>{label}</span>
      <input
        type="range"
        {...{ min, max, step, value }}
        aria-label={label}
        aria-valuetext={format(value)}
        onInput={(event) => {
          motion.nudge();
          onChange(event.currentTarget.valueAsNumber);
        }}
      />
      <span class="figure" aria-hidden="true">
        {format(value)}
      </span>
    </label>
  );
}

/** Holds what few need, closed at first. */
export function Fold({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <details>
      <summary>{title}</summary>
      <div class="stack">{children}</div>
    </details>
  );
}
