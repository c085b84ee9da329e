import { ARROWS } from '@pellucid/client/orbit';
import { Slider } from './fields.tsx';
import { SceneDetails } from './scene-details.tsx';
import { TABS, type Tab } from './tabs.ts';
import type { TaskProps } from './task-props.ts';

interface Props extends TaskProps {
  tab: Tab;
  hidden: boolean;
  onTab(tab: Tab): void;
}

const MOST_EXPLODE = 3;

function TabList({ tab, onTab }: Pick<Props, 'tab' | 'onTab'>) {
  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLElement }) {
    const step = ARROWS[event.key]?.x;
    if (!step) return;
    const index = (TABS.indexOf(tab) + step + TABS.length) % TABS.length;
    onTab(TABS[index]);
    event.currentTarget.querySelectorAll('button')[index].focus();
  }

  return (
    <div role="tablist" aria-label="Tasks" onKeyDown={onKeyDown}>
      {TABS.map((each) => (
        <button
          key={each.title}
          type="button"
          role="tab"
          aria-selected={each === tab}
          tabIndex={each === tab ? 0 : -1}
          onClick={() => onTab(each)}
        >
          {each.title}
        </button>
      ))}
    </div>
  );
}

/** A tab for each task, over the two sliders that every task needs. Hidden tabs keep their state. */
export function Panel({ tab, hidden, onTab, ...props }: Props) {
  const { view, actions, motion, scene, parts } = props;
  const partCount = scene?.parts ?? parts.tree?.leaves.length ?? 0;
  return (
    <aside class="tasks" hidden={hidden}>
      <TabList tab={tab} onTab={onTab} />
      {TABS.map(({ title, Content }) => (
        <div
          key={title}
          role="tabpanel"
          class="stack"
          aria-label={title}
          hidden={title !== tab.title}
        >
          <Content {...props} />
        </div>
      ))}
      <footer class="stack tight">
        <Slider
          label="Opacity"
          value={view.opacity}
          motion={motion}
          onChange={(opacity) =>
            actions.change(
              { opacity, selection: view.selection && { ...view.selection, dims: undefined } },
              'opacity',
            )
          }
        />
        {(partCount > 1 || view.explode > 0) && (
          <Slider
            label="Explode"
            max={Math.max(MOST_EXPLODE, view.explode)}
            value={view.explode}
            motion={motion}
            onChange={(explode) => actions.change({ explode }, 'explode')}
          />
        )}
        <SceneDetails {...props} />
      </footer>
    </aside>
  );
}
