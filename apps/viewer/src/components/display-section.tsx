import { type Display, VIEWS } from '../model/display.ts';
import type { Parameter } from '../model/parameters.ts';
import { Picker, Switch } from './fields.tsx';
import { ParameterField } from './parameter-field.tsx';
import { Section } from './section.tsx';

interface Props {
  display: Display;
  /** Two methods are in view, which are always measured. */
  comparing: boolean;
  onChange(change: Partial<Display>): void;
}

const SCALE_MAXIMUM: Parameter = {
  name: 'scaleMaximum',
  kind: 'number',
  integer: true,
  min: 1,
  description: 'Holds the scale still. Left empty, it follows the largest value.',
};

/** Heatmaps of what a method does, and how far it is from exact. */
export function DisplaySection({ display, comparing, onChange }: Props) {
  const { view, scaleMax, compare } = display;
  const measured = comparing || view === 'error';
  return (
    <Section title="Display">
      <Picker
        label="View"
        options={VIEWS}
        value={view}
        // Each heatmap has its own unit, so a fixed scale does not carry over.
        onChange={(view) => onChange({ view, scaleMax: undefined })}
      />
      {view !== 'color' && (
        <ParameterField
          key={view}
          parameter={SCALE_MAXIMUM}
          value={scaleMax}
          onChange={(value) => onChange({ scaleMax: value as number | undefined })}
        />
      )}
      <Switch
        label="Compare with exact"
        on={compare || measured}
        disabled={measured}
        onChange={(compare) => onChange({ compare })}
      />
    </Section>
  );
}
