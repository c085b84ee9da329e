import { DepthStepper } from '../components/depth-stepper.tsx';
import { Slider } from '../components/fields.tsx';
import { IconButton } from '../components/icon.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { formatMany } from '../model/format.ts';
import { framed } from '../model/view.ts';
import {
  ghostRest,
  isolate,
  LIT_COLOR,
  restyle,
  type Selection,
  type Style,
  setOf,
} from './styles.ts';
import { labelOf, lineOf, type PartTree } from './tree.ts';

interface Props extends TaskProps {
  tree: PartTree;
  selection: Selection;
  selected: ReadonlySet<number>;
  /** That of its first part. */
  style: Style;
}

function titleOf(tree: PartTree, selected: ReadonlySet<number>): string {
  const [first] = selected;
  const node = lineOf(tree.leaves[first]).find(
    ({ ids, parent }) =>
      parent && ids.length === selected.size && ids.every((id) => selected.has(id)),
  );
  return node ? labelOf(node) : formatMany(selected.size, 'part');
}

/** What is selected, and what can be done with it. */
export function SelectionCard({
  view,
  actions,
  motion,
  pointer,
  tree,
  selection,
  selected,
  style,
}: Props) {
  const parts = setOf(selection);
  const plain = { ...selection, plain: true };
  const paint = (change: Style, gesture: string) =>
    actions.change({ styles: restyle(view.styles, parts, change), selection: plain }, gesture);
  const hide = () =>
    actions.change({
      styles: restyle(view.styles, parts, { hide: !style.hide }),
      selection: undefined,
    });
  const alone = () =>
    actions.update((old) =>
      framed({ ...old, styles: isolate(old.styles, parts), selection: { ...parts, plain: true } }),
    );

  return (
    <section class="card stack" aria-label="Selection">
      <div class="row">
        <strong class="name">{titleOf(tree, selected)}</strong>
        <IconButton
          icon="close"
          label="Deselect"
          onClick={() => actions.change({ selection: undefined })}
        />
      </div>
      {pointer.ray && <DepthStepper ray={pointer.ray} noun="Part" />}
      <div class="button-row">
        <button
          type="button"
          class="primary"
          onClick={() =>
            actions.change({
              ...ghostRest(view.styles, parts),
              selection: parts,
            })
          }
        >
          Ghost the rest
        </button>
        <button type="button" onClick={alone}>
          Isolate
        </button>
        <button type="button" onClick={hide}>
          {style.hide ? 'Show' : 'Hide'}
        </button>
        <button type="button" onClick={() => actions.update((old) => framed(old, parts))}>
          Zoom to
        </button>
      </div>
      <div class="row">
        <input
          type="color"
          aria-label="Colour of the selection"
          title="Colour of the selection"
          value={style.color ?? LIT_COLOR}
          onInput={(event) => {
            motion.nudge();
            paint({ color: event.currentTarget.value }, 'part colour');
          }}
        />
        <Slider
          label="Its opacity"
          value={style.opacity ?? (selection.plain ? view.opacity : 1)}
          motion={motion}
          onChange={(opacity) => paint({ opacity }, 'part opacity')}
        />
      </div>
    </section>
  );
}
