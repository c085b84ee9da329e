import { anglesOf, scale } from '@pellucid/client/orbit';
import type { SceneInfo, Section, Vec3 } from '@pellucid/core/protocol';
import { Slider, Switch } from '../components/fields.tsx';
import { IconButton } from '../components/icon.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { EdgesSwitch } from '../look/look-tab.tsx';
import { formatNumber, formatUnit } from '../model/format.ts';
import { framed } from '../model/view.ts';
import { idsOf } from '../parts/styles.ts';
import {
  AXES,
  MOST_SECTIONS,
  middleOf,
  movedTo,
  nameOf,
  offsetOf,
  rangeOf,
  towardCamera,
  withSection,
} from './planes.ts';

const SLIDER_STEPS = 1000;

function SectionCard({ index, ...props }: TaskProps & { scene: SceneInfo; index: number }) {
  const { view, actions, motion, scene, up } = props;
  const section = view.sections[index];
  const [min, max] = rangeOf(section, scene.bounds, view.explode);
  const put = (changed: Section, gesture?: string) =>
    actions.change({ sections: view.sections.with(index, changed) }, gesture);
  const face = () =>
    actions.update((old) =>
      framed({ ...old, camera: { ...old.camera, ...anglesOf(section.normal, up) } }),
    );

  return (
    <section class="card stack" aria-label={`Section ${index + 1}`}>
      <Slider
        label={nameOf(section)}
        {...{ min, max, motion }}
        step={(max - min) / SLIDER_STEPS}
        value={offsetOf(section)}
        format={(offset) => `${formatNumber(offset, max - min)} ${formatUnit(scene.unit)}`}
        onChange={(offset) => put(movedTo(section, offset), `section ${index}`)}
      />
      <div class="button-row">
        <button
          type="button"
          onClick={() => put({ ...section, normal: scale(section.normal, -1) })}
        >
          Flip
        </button>
        <button type="button" title="Look straight at the cut" onClick={face}>
          Face it
        </button>
        <label class="choice" title="Closes the cut through each solid part">
          <input
            type="checkbox"
            checked={section.cap !== false}
            onChange={(event) => put({ ...section, cap: event.currentTarget.checked })}
          />
          Fill
        </label>
        <IconButton
          icon="close"
          label="Remove the section"
          onClick={() => actions.change({ sections: view.sections.toSpliced(index, 1) })}
        />
      </div>
    </section>
  );
}

/** Cutting the model open. */
export function CutTab(props: TaskProps) {
  const { view, actions, scene, parts, pointer, up } = props;
  if (!scene) return null;
  const { selection, sections, look } = view;
  const full = sections.length >= MOST_SECTIONS;

  const cutAcross = (axis: Vec3) => {
    const { tree } = parts;
    const chosen =
      tree && selection ? idsOf(tree, selection).map((id) => tree.parts[id].bounds) : [];
    const centre = middleOf([scene.bounds]);
    const middle = chosen.length > 0 ? middleOf(chosen) : centre;
    const point = middle.map((at, i) => at + view.explode * (at - centre[i])) as Vec3;
    actions.update((old) =>
      withSection(old, { point, normal: towardCamera(axis, old.camera, up) }),
    );
  };

  return (
    <>
      <p class="hint">
        {full
          ? `A view takes ${MOST_SECTIONS} sections at most.`
          : `Cut through the middle of the ${selection ? 'selection' : 'model'}, then slide the cut.`}
      </p>
      <div class="button-row">
        {Object.entries(AXES).map(([name, axis]) => (
          <button key={name} type="button" disabled={full} onClick={() => cutAcross(axis)}>
            Cut {name}
          </button>
        ))}
        <button
          type="button"
          disabled={full}
          aria-pressed={pointer.tool === 'face'}
          onClick={() => pointer.setTool(pointer.tool === 'face' ? 'select' : 'face')}
        >
          From a face
        </button>
      </div>
      {pointer.tool === 'face' && <p role="status">Click the face to cut along.</p>}
      {sections.map((_, index) => (
        <SectionCard key={index} {...props} {...{ scene, index }} />
      ))}
      {sections.length > 0 && (
        <>
          <Switch
            label="A colour for each part"
            on={look.colorBy === 'part'}
            onChange={(on) =>
              actions.change({ look: { ...look, colorBy: on ? 'part' : undefined } })
            }
          />
          <EdgesSwitch {...props} />
        </>
      )}
    </>
  );
}
