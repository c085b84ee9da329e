import type { Shading } from '@pellucid/core/protocol';
import { Picker, Slider, Switch } from '../components/fields.tsx';
import { Section } from '../components/section.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { FINE_EDGES, framed, type Look } from '../model/view.ts';
import { ColorFields } from './color-fields.tsx';
import { EffectFields } from './effect-fields.tsx';

/** Importing the list would pull zod into the page; the type keeps this one whole. */
const SHADINGS: Record<Shading, string> = {
  lit: 'Plain light',
  pbr: 'Materials',
  xray: 'X-ray',
  unlit: 'Flat colour',
};

/** In pixels, each with the API's default. */
const WIDTHS = [
  { field: 'lineWidth', label: 'Line width', of: 'segments', usual: 1.5 },
  { field: 'pointSize', label: 'Point size', of: 'points', usual: 3 },
] as const;

export function EdgesSwitch({ view: { look }, actions }: TaskProps) {
  const change = (on: boolean) =>
    actions.change({ look: { ...look, edges: on ? FINE_EDGES : undefined } });
  return <Switch label="Edges" on={Boolean(look.edges)} onChange={change} />;
}

/** How the model is drawn. */
export function LookTab(props: TaskProps) {
  const { view, actions, scene, up, motion } = props;
  const { look, display } = view;
  const change = (fields: Look, gesture?: string) =>
    actions.change({ look: { ...look, ...fields } }, gesture);
  return (
    <>
      <Picker
        label="Shading"
        options={SHADINGS}
        value={look.shading ?? 'lit'}
        onChange={(shading) => change({ shading })}
      />
      <ColorFields {...props} />
      {WIDTHS.filter(({ of }) => scene?.[of]).map(({ field, label, usual }) => (
        <Slider
          key={field}
          {...{ label, motion }}
          min={1}
          max={12}
          step={0.5}
          value={look[field] ?? usual}
          format={(pixels) => `${pixels} px`}
          onChange={(pixels) => change({ [field]: pixels }, field)}
        />
      ))}
      <EdgesSwitch {...props} />
      <Switch
        label="Antialias"
        on={display.antialias}
        onChange={(antialias) => actions.changeDisplay({ antialias })}
      />
      <Switch
        label="Z is up"
        on={up === 'z'}
        onChange={(on) => actions.update((old) => framed({ ...old, up: on ? 'z' : 'y' }))}
      />
      <Section title="Layers">
        <EffectFields {...props} />
      </Section>
    </>
  );
}
